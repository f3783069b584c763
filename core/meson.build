support_sources = files(
  'support/arena.c', 'support/error.c', 'support/expression-parse.c', 'support/expression-run.c',
  'support/folders.c',
  'support/math/curve.c', 'support/math/graph.c', 'support/math/roots.c', 'support/math/simd.c',
  'support/math/triangle.c',
  'support/qcd/four-loop.c', 'support/qcd/manual.c', 'support/qcd/qcd.c',
  'support/text/bytes.c', 'support/text/cell-number.c', 'support/text/cells.c',
  'support/text/encoding.c', 'support/text/key-file.c', 'support/text/lines.c',
  'support/text/number-parse.c', 'support/text/number-print.cpp', 'support/text/preview.c',
  'support/text/printable.c', 'support/text/shape-header.c', 'support/text/shape-numbers.c',
  'support/text/shape.c', 'support/text/summary.c', 'support/text/table-rows.c',
  'support/text/table-source.c', 'support/text/table.c', 'support/text/transposed.c',
  'support/text/units.c',
)
core_sources = files(
  'context/cards.c', 'context/context.c', 'context/declare.c', 'context/link.c', 'context/lookup.c',
  'context/questions.c', 'context/setup.c', 'context/tables.c',
  'model/aliases.c', 'model/particles.c', 'model/sm.c', 'model/stand-ins.c', 'model/state.c',
  'model/sums.c',
  'pipeline/candidates.c', 'pipeline/cuts.c', 'pipeline/evaluate.c', 'pipeline/explain.c',
  'pipeline/flow.c', 'pipeline/layout.c', 'pipeline/match.c', 'pipeline/pick.c', 'pipeline/plan.c',
  'pipeline/match-table.c', 'pipeline/selection.c',
  'registry/config.c', 'registry/data-plugin.c', 'registry/discover.c', 'registry/loader.c',
  'registry/options.c', 'registry/profile.c', 'registry/registry.c', 'registry/selection.c',
  'registry/settings.c', 'registry/shipped.c',
)
run_sources = files(
  'run/begin.c', 'run/card-point.c', 'run/card.c', 'run/checksum.c', 'run/configure.c',
  'run/draft.c', 'run/entries.c', 'run/files.c', 'run/journal.c', 'run/open.c', 'run/packed.c',
  'run/ranks.c', 'run/request.c', 'run/resume.c', 'run/row-files.c', 'run/run.c', 'run/services.c',
  'run/card-checks.c', 'run/card-table.c', 'run/stored.c', 'run/threads.c', 'run/writer.c',
  'run/trials/crew.c', 'run/trials/range.c', 'run/trials/run.c', 'run/trials/scan.c',
  'run/trials/trials.c', 'run/trials/workers.c',
)

ltdl = cc.find_library('ltdl', has_headers: ['ltdl.h'])
cc.has_header('xxhash.h', required: true)
dragonbox = dependency('dragonbox', method: 'cmake', modules: ['dragonbox::dragonbox'],
                       include_type: 'system', required: false)

# Beside the library in the build folder only: it says where plugins and data are until installed.
configure_file(input: 'uninstalled.ini.in', output: 'gmrun-uninstalled.ini', configuration: {
  'plugins': meson.project_build_root() / 'plugins',
  'data': meson.project_source_root() / 'data',
  'mpi': meson.current_build_dir() / 'run',
  'python': meson.project_build_root() / 'tools' / 'python' / 'gmrun',
})

libgmrun = shared_library('gmrun', support_sources, core_sources, run_sources,
  kwargs: library_version,
  c_args: [
    direct_calls,
    '-DGM_VERSION="@0@"'.format(meson.project_version()),
    '-DGM_PLUGINS_FROM_LIB="@0@"'.format(plugins_from_lib),
    '-DGM_DATA_FROM_LIB="@0@"'.format(data_from_lib),
    '-DGM_PACKAGE_FROM_LIB="@0@"'.format(package_from_lib),
  ],
  cpp_args: '-fno-exceptions',
  include_directories: public_headers,
  dependencies: [glib, libm, ltdl, libdl, dependency('threads'), dragonbox],
  gnu_symbol_visibility: 'inlineshidden',
  # Calls within the library then need no look-up, and it has fewer segments to map.
  link_args: cc.get_supported_link_arguments('-Wl,-Bsymbolic-functions', '-Wl,-z,noseparate-code'),
  install: true,
  install_dir: lib_dir,
)

gmrun_dep = declare_dependency(link_with: libgmrun, include_directories: public_headers,
                               dependencies: [glib, libm])

zlib = dependency('zlib', include_type: 'system', required: false)
if zlib.found()
  shared_module('gzip', 'support/text/gzip-module.c', name_prefix: '', name_suffix: 'module',
                dependencies: [glib, zlib], install: true, install_dir: modules_dir / 'core')
endif

subdir('run')
