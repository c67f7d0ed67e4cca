//! Where the user's files are kept: under `STEPFACTOR_HOME`, or in the platform's usual folders.

use std::path::PathBuf;

use etcetera::BaseStrategy;

fn chosen() -> Option<PathBuf> {
    std::env::var_os("STEPFACTOR_HOME").filter(|home| !home.is_empty()).map(PathBuf::from)
}

/// The folder for history and progress. It may not exist, and may not be writable.
pub fn data() -> Option<PathBuf> {
    chosen().or_else(|| {
        Some(etcetera::base_strategy::choose_native_strategy().ok()?.data_dir().join("stepfactor"))
    })
}
