# The protocol and the service for programs are in the runtime, since users' compilers have them too.
marten_glob(sources RECURSE *.c ../../runtime/server/*.c)
target_sources(marten_generator PRIVATE ${sources})
