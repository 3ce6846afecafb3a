" Colours SableCC 3 grammars, with Marten's additions.
if exists("b:current_syntax")
  finish
endif

syntax keyword sableccSection Package Helpers States Tokens Ignored Productions Precedence
syntax keyword sableccSection Abstract Syntax Tree
syntax keyword sableccSection Caseless Soft Keywords Layout Extra Root
syntax keyword sableccKeyword New Null Left Right None T P
syntax keyword sableccKeyword Separator Until Unicode Push Pop For Prefer Over
syntax match sableccOperator /->\|\.\.\|[=|?*+]/
syntax match sableccNumber /\<\(0[xX]\x\+\|\d\+\)\>/
syntax match sableccString /'''\|'[^']\+'/
syntax match sableccLabel /{\s*\l\w*\s*}/
syntax match sableccName /\[\s*\l\w*\s*\]\s*:/
syntax match sableccComment "//.*" contains=@Spell
syntax region sableccComment start="/\*" end="\*/" contains=@Spell

highlight default link sableccSection PreProc
highlight default link sableccKeyword Keyword
highlight default link sableccOperator Operator
highlight default link sableccNumber Number
highlight default link sableccString String
highlight default link sableccLabel Type
highlight default link sableccName Identifier
highlight default link sableccComment Comment

let b:current_syntax = "sablecc"
