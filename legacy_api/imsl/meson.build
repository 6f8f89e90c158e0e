# A folder of its own, because a compiler prefers the modules beside a source, and each integer width compiles that.
custom_target(input: interfaces[4], output: imsl_modules, command: compile_module,
  install: true, install_dir: include_dir)
