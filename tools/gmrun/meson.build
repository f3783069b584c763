gmrun = executable('gmrun',
  'heap.c', 'interactive.c', 'listing.c', 'main.c', 'messages.c', 'options.c', 'plot.c',
  'progress.c',
  dependencies: gmrun_dep,
  install: true,
  install_dir: bin_dir,
  install_rpath: own_folder / lib_from_bin,
)

if not get_option('wheel')
  install_data('completion.bash', rename: 'gmrun',
               install_dir: get_option('datadir') / 'bash-completion' / 'completions')
endif
