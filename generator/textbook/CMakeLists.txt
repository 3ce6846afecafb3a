# Includes run one way: output/ uses analysis/, and both use reading/.
file(GLOB sources CONFIGURE_DEPENDS reading/*.c analysis/*.c output/*.c)
target_sources(marten_generator PRIVATE ${sources})
