//! Shell completions and the man page, made from the arguments.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::args::Arguments;

type Section = fn(&Man, &mut dyn Write) -> io::Result<()>;

pub(crate) fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "orthoext", &mut script);
    script
}

/// One page, with a section for each subcommand.
pub(crate) fn man_page() -> String {
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    let front = [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ];
    let mut page = sections(&command, &front);
    for subcommand in command.get_subcommands() {
        let own = [
            Man::render_description_section,
            Man::render_synopsis_section,
            Man::render_options_section,
        ];
        let text = sections(subcommand, &own)
            .replace(".SH DESCRIPTION\n", "")
            .replace(".SH ", ".SS ");
        let name = subcommand.get_name().to_uppercase();
        page += &format!(".SH \"ORTHOEXT {name}\"\n{text}");
        page += &notes(subcommand, ".SS");
    }
    page + &notes(&command, ".SH")
}

fn sections(command: &Command, sections: &[Section]) -> String {
    let man = Man::new(command.clone());
    let mut roff = Vec::new();
    for render in sections {
        // Writing to memory cannot fail.
        let _ = render(&man, &mut roff);
    }
    String::from_utf8_lossy(&roff).into_owned()
}

/// The paragraphs after the help, each under its heading and with its lines as they are.
fn notes(command: &Command, heading: &str) -> String {
    let text = command
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    let mut roff = String::new();
    for paragraph in text.split("\n\n") {
        if let Some((title, lines)) = paragraph.split_once(":\n") {
            let title = title.to_uppercase();
            let lines = lines.replace('-', "\\-");
            roff += &format!("{heading} \"{title}\"\n.nf\n{lines}\n.fi\n");
        }
    }
    roff
}
