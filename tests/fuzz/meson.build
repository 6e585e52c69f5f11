# Each target is built twice. fuzz_TARGET links only with clang, so only `tools/dev fuzz` builds
# it. replay_TARGET is part of every build, so that the tests notice a target that no longer works.
fuzz_targets = {'decoder': ['decoder.c', []]}
foreach language : ['alex', 'dpl', 'seqor']
  fuzz_targets += {language: ['front_end.c', '-DFUZZED_LANGUAGE=LANGUAGE_' + language.to_upper()]}
endforeach

replays = []
foreach name, target : fuzz_targets
  executable('fuzz_' + name, target[0], c_args: target[1], dependencies: core,
    link_args: '-fsanitize=fuzzer', build_by_default: false)
  replays += executable('replay_' + name, target[0], 'replay.c', c_args: target[1],
    dependencies: core)
endforeach
