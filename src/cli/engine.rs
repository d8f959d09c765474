//! `--engine` and `--solver`.

use std::sync::Arc;

use super::arguments::{Arguments, EngineName};
use crate::host::solver::External;
use crate::report::Error;
use crate::solve::engine::Engine;

pub fn choose(arguments: &Arguments) -> Result<Engine, Error> {
    if let Some(command) = &arguments.solver {
        let solver = External::new(command).ok_or_else(|| {
            Error::usage("`--solver` needs a program and its arguments, with every quote closed.")
        })?;
        #[cfg(unix)]
        defer_signals(&solver);
        return Ok(Engine::External(Arc::new(solver)));
    }
    match arguments.engine {
        EngineName::Auto => Ok(Engine::Auto),
        EngineName::Native => Ok(Engine::Native),
        EngineName::Cadical if arguments.proof.is_some() => {
            Err(Error::usage("Only the native engine writes proofs. Leave out `--engine cadical`."))
        }
        #[cfg(feature = "cadical")]
        EngineName::Cadical => Ok(Engine::Cadical),
        #[cfg(not(feature = "cadical"))]
        EngineName::Cadical => Err(Error::usage(
            "This calculemus was built without CaDiCaL. Use `--engine native`, or `--solver \
             cadical`.",
        )),
    }
}

/// A signal that ends us must end the solver first. The REPL takes over Ctrl-C later.
#[cfg(unix)]
fn defer_signals(solver: &External) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::flag;
    for signal in [SIGINT, SIGTERM, SIGHUP] {
        let _ = flag::register_conditional_default(signal, solver.idle.clone());
        let _ = flag::register_usize(signal, solver.signal.clone(), signal as usize);
    }
}
