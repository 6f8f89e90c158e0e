# A folder of its own, because a compiler prefers the modules beside a source, and each integer width compiles that.
foreach i : range(found['module_sources'].length())
  custom_target(input: derived['module_sources'][i], output: found[found['module_sources'][i]],
    command: compile_module, install: true, install_dir: include_dir)
endforeach
