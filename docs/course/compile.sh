#!/bin/sh
# mcc with the stages in a folder in place of its own: ./compile.sh solutions squares.mc -o squares
# mcc does a stage that the folder lacks.
set -eu
STAGES=${1:?give the folder of the stages, then the arguments for mcc}
export STAGES
shift
for stage in lex=lexer parse=parser desugar-articles=articles desugar-branches=branches resolve=resolver \
    typecheck=typecheck build-cfg=flatten ssa=ssa const-fold=fold simplify-cfg=jumps gvn=numbering licm=licm \
    dce=dead_code select=selector regalloc=allocator; do
    if [ -e "$STAGES/${stage#*=}.py" ]; then
        set -- "--replace-pass=${stage%=*}=python3 -B \"\$STAGES/${stage#*=}.py\"" "$@"
    fi
done
exec mcc -O0 --passes=const-fold,simplify-cfg,gvn,licm,dce "$@"
