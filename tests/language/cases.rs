//! The conformance cases, built and run at every level.

use crate::support::{Case, check_all_cases};

#[test]
fn programs_run() {
    check_all_cases("tests/cases/run", Case::check);
}

#[test]
fn the_original_proposal_runs() {
    check_all_cases("tests/cases/proposal", Case::check);
}

#[test]
fn mistakes_are_refused() {
    check_all_cases("tests/cases/errors", Case::check);
}

#[test]
fn slips_get_a_warning_and_run() {
    check_all_cases("tests/cases/warnings", Case::check);
}
