#!/usr/bin/env bash
# Builds the playground, a folder of static files, in target/site.
# It needs Node.js, and `rustup target add wasm32-unknown-unknown`.
set -euo pipefail
cd "$(dirname "$0")/../.."

# The tool must have the version of the crate.
version=$(grep -A1 -x 'name = "wasm-bindgen"' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
bindgen=target/tools/bin/wasm-bindgen
if [[ ! -x $bindgen || $($bindgen --version) != "wasm-bindgen $version" ]]; then
    CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false \
        cargo install --debug --force --bin wasm-bindgen --root target/tools "wasm-bindgen-cli@$version"
fi

cargo rustc --locked --lib --crate-type cdylib --profile playground --target wasm32-unknown-unknown --target-dir target/wasm \
    -- -C link-arg=-zstack-size=4194304
$bindgen --target web --remove-name-section --remove-producers-section --out-dir src/playground/generated \
    target/wasm/wasm32-unknown-unknown/playground/mcc.wasm

npm --prefix src/playground ci --silent
node src/playground/bundle.js target/site
echo 'The playground is in target/site. Any file server can serve it: python3 -m http.server -d target/site'
