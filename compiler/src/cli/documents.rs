//! What the command writes for people to read, in place of code or a dump.

use tacc::Compiler;

use super::arguments::Arguments;
use super::messages::Complaint;
use super::output;

/// Writes the document that was asked for, if one was, and gives the exit status.
pub fn write(arguments: &Arguments, _: &mut Compiler) -> Result<Option<u8>, Complaint> {
    let Some(code) = &arguments.explain else {
        return Ok(None);
    };
    let lesson =
        tacc::explain(code).ok_or_else(|| format!("no diagnostic has the code `{code}`"))?;
    let path = arguments.output.as_deref().filter(|it| *it != "-");
    output::write(path, &mut |out| out.write_all(lesson.as_bytes()))?;
    Ok(Some(0))
}
