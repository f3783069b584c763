project('gmrun', 'c', 'cpp',
  version: '1.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=release'],
)

fs = import('fs')
cc = meson.get_compiler('c')

# Fused multiply-adds would make results depend on the processor. The other two flags change no
# result, and let loops with sqrt and ?: vectorise.
numeric_args = ['-ffp-contract=off', '-fno-math-errno', '-fno-trapping-math']
add_project_arguments(numeric_args, language: ['c', 'cpp'])
# POSIX alone is declared, so a call of one C library's own function fails here and not for a user.
add_project_arguments('-D_XOPEN_SOURCE=700', '-D_DARWIN_C_SOURCE',
                      '-Werror=implicit-function-declaration', language: 'c')
# This pass of GCC moves work into the arms of ?:, and the loop then no longer vectorises.
add_project_arguments(cc.get_supported_arguments('-fno-tree-pre'), language: 'c')
# Complex numbers are only added and multiplied, and then need no library for the case of infinities.
add_project_arguments(cc.get_supported_arguments('-fcx-limited-range'), language: 'c')
# For the library and its modules, which then have fewer symbols to look up at the start of a run.
direct_calls = cc.get_supported_arguments('-fno-plt', '-fno-semantic-interposition')

glib = dependency('glib-2.0', version: '>= 2.68')
libm = cc.find_library('m')
libdl = cc.find_library('dl', required: false)
public_headers = include_directories('include')

subdir('tools/layout')
subdir('core')
if not get_option('wheel')
  subdir('include')
  subdir('doc')
endif
subdir('plugins')
subdir('data')
subdir('tools')
if get_option('tests')
  subdir('tests')
endif
