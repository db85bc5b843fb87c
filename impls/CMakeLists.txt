rxcheck_library(rxcheck_impls matchers faulty external)
rxcheck_embed(rxcheck_impls engines/python_re.py)
target_link_libraries(rxcheck_impls PUBLIC rxcheck_regex)
