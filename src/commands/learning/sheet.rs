//! `:sheet` checks a sheet of homework, sets its questions, and writes what the class is given.

use crate::commands::Context;
use crate::commands::files::read_script;
use crate::course::sheet::Sheet;
use crate::report::Error;

/// A checked sheet that answers can be marked by.
pub fn read_sheet(cx: &mut Context, path: &str) -> Result<Sheet, Error> {
    let sheet = read_public_sheet(cx, path)?;
    sheet.require_keys()?;
    Ok(sheet)
}

/// A checked sheet that may lack its keys. It is enough to say whether an answer can be read.
pub fn read_public_sheet(cx: &mut Context, path: &str) -> Result<Sheet, Error> {
    let script = read_script(cx.host(), &cx.readable(path)?)?;
    Sheet::read(&script, &mut cx.scope())
}
