autocmd BufNewFile,BufRead *.sablecc,*.sablecc3,*.scc setfiletype sablecc
