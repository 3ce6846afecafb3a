# Includes run one way: output/ uses analysis/, and both use reading/.
marten_glob(sources RECURSE *.c)
target_sources(marten_generator PRIVATE ${sources})
