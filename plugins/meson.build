# A plugin is the file KIND/NAME.c, or several files in the folder KIND/NAME.
one_file = [
  'input/h5plane', 'input/lowm5', 'input/potential', 'input/rescaled', 'input/set1', 'input/set2',
  'input/set3', 'input/set4', 'input/set5', 'input/set6', 'input/cky', 'input/hepfit',
  'observable/kappas', 'observable/self-couplings', 'observable/untested',
  'constraint/bfb', 'constraint/b-mixing', 'constraint/bsmumu', 'constraint/higgs-pairs',
  'constraint/rb', 'constraint/unitarity', 'constraint/validity',
  'decay/gluon-pairs', 'decay/photon-pairs', 'decay/scalar-pairs', 'decay/top',
  'decay/vector-pairs', 'decay/vector-scalar', 'decay/w-gamma', 'decay/z-gamma',
  'output/csv', 'output/higgstools', 'output/latex', 'output/param-card',
]
folders = {
  'input/ufo': ['card.c', 'entries.c', 'names.c', 'parse.c', 'runs.c', 'scans.c', 'script.c',
    'ufo.c'],
  'observable/h125': ['h125.c', 'rates.c'],
  'observable/loops': ['charged.c', 'classes.c', 'columns.c', 'gluons.c', 'neutral.c', 'plugin.c',
    'standard.c', 'two-loop.c', 'virtual-w.c'],
  'observable/running': ['betas.c', 'criteria.c', 'flow.c', 'plugin.c'],
  'constraint/bsgamma': ['bsgamma.c'],
  'constraint/oblique': ['oblique.c'],
  'constraint/searches': ['list.c', 'searches.c'],
  'constraint/vacuum': ['vacuum.c'],
  'decay/fermion-pairs': ['corrections.c', 'fermion-pairs.c', 'virtual-top.c'],
  'output/json': ['json.c', 'read.c'],
  'output/slha': ['results.c', 'slha.c'],
  'output/text': ['grid.c', 'report.c', 'table.c', 'text.c'],
}

# A folder with a meson.build adds to `folders`, and may add to these, by the same key.
further_dependencies = {}
foreach folder : ['driver', 'observable/cross-sections', 'constraint/higgs-bounds',
                  'constraint/higgs-signals', 'constraint/limit']
  subdir(folder)
endforeach

hdf5 = dependency('hdf5', language: 'c', include_type: 'system', required: get_option('hdf5'))
if hdf5.found()
  folders += {'output/hdf5': ['hdf5.c']}
endif

# Each page of a module that is touched costs every run a fault: so few segments, and no start-up code.
module_link_args = cc.get_supported_link_arguments('-Wl,-z,noseparate-code', '-Wl,-z,now',
                                                   '-Wl,-z,norelro')
# Instrumented code needs the latter, and leaves its symbols for the program to supply.
if get_option('b_sanitize') == 'none' and not get_option('b_coverage')
  module_link_args += cc.get_supported_link_arguments('-Wl,--no-undefined')
  module_link_args += host_machine.system() == 'linux' ? ['-nostartfiles'] : []
endif
module_options = {
  'name_prefix': '',
  'gnu_symbol_visibility': 'hidden',
  'c_args': direct_calls,
  'link_args': module_link_args,
  'install': true,
  'install_dir': plugin_dir,
  'install_rpath': own_folder / lib_from_plugins,
}

# Those with GM_PLUGIN_OPT_IN, which a single point need not open to know that they are off.
opt_in = ['constraint/higgs-bounds', 'constraint/higgs-pairs', 'constraint/validity']

plugin_modules = []
shipped = []
foreach plugin : one_file + folders.keys()
  sources = plugin in one_file ? [plugin + '.c'] : []
  foreach source : folders.get(plugin, [])
    sources += plugin / source
  endforeach
  # Installed as latex.so, ours would overwrite a user's copy of the example.
  ending = plugin == 'output/latex' ? {'name_suffix': 'module'} : {}
  plugin_modules += shared_module(fs.name(plugin), sources, kwargs: module_options + ending,
    dependencies: [gmrun_dep, libdl, further_dependencies.get(plugin, [])])
  words = [fs.name(plugin_modules[-1].full_path()), plugin.split('/')[0]]
  shipped += ' '.join(words + (plugin in opt_in ? ['opt-in'] : []))
endforeach

# The library refuses to run without any of these.
foreach name : run_command('ls', meson.project_source_root() / 'data/plugins', check: true).stdout().split()
  shipped += name.endswith('.plugin') ? [name] : []
endforeach
plugin_modules += custom_target('shipped.txt', output: 'shipped.txt', input: plugin_modules,
  command: [files('list-shipped'), '@OUTDIR@', shipped], capture: true,
  install: true, install_dir: plugin_dir)

if hdf5.found()
  # hdf5.so loads this on first use. Its ending keeps the registry from taking it for a plugin.
  plugin_modules += shared_module('hdf5-backend',
    'output/hdf5/backend/driver.c', 'output/hdf5/backend/file.c',
    'output/hdf5/backend/read.c', 'output/hdf5/backend/write.c',
    name_suffix: 'module',
    dependencies: [gmrun_dep, hdf5],
    kwargs: module_options,
  )
endif
