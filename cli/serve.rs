//! `baowen serve`

use std::path::PathBuf;

use baowen_lang::msg;
use baowen_web::{Options, Server};

use crate::context::Context;
use crate::failure::Failure;

#[derive(Default, clap::Args)]
pub struct Args {
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    #[arg(long)]
    lan: bool,
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    #[arg(long)]
    no_open: bool,
}

#[derive(serde::Serialize)]
struct Answer<'a> {
    url: &'a str,
    lan_urls: &'a [String],
    database: String,
}

pub fn run(args: Args, context: &Context) -> Result<(), Failure> {
    let mut options = Options::default();
    (options.port, options.lan) = (args.port, args.lan);
    (options.data, options.lang) = (args.data, context.lang);
    let server = Server::bind(&options)?;

    let (url, lan_urls) = (server.url(), server.lan_urls());
    if context.json {
        let database = server.database().display().to_string();
        context.print_json(&Answer { url: &url, lan_urls: &lan_urls, database })?;
    } else {
        context.print(&url)?;
    }
    context.note(&msg!("web-running", path = server.database()));
    if !lan_urls.is_empty() {
        context.note(&msg!("web-lan", urls = lan_urls));
    } else if args.lan {
        context.warn(&msg!("web-no-network"));
    }
    if !args.no_open && open::that_detached(&url).is_err() {
        context.warn(&msg!("web-no-browser"));
    }
    Ok(server.run()?)
}
