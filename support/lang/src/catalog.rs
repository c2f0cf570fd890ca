//! The Fluent files, parsed when a language is first used.

use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

use crate::{Lang, locales};

type Bundle = FluentBundle<FluentResource>;

static ZH: LazyLock<Bundle> =
    LazyLock::new(|| load(Lang::Zh, include_str!(concat!(env!("OUT_DIR"), "/zh"))));
static EN: LazyLock<Bundle> =
    LazyLock::new(|| load(Lang::En, include_str!(concat!(env!("OUT_DIR"), "/en"))));

fn load(lang: Lang, built_in: &str) -> Bundle {
    let mut bundle = Bundle::new_concurrent(lang.tag().parse().into_iter().collect());
    // Isolation marks show as boxes in Windows consoles and would end up in spreadsheets.
    bundle.set_use_isolating(false);
    // See `build.rs`. Away from its checkout, a development build too has its own copy.
    let newer = cfg!(debug_assertions).then(|| locales::read(lang.tag()).ok()).flatten();
    // A test proves that the files parse; a slip must still cost only its own message.
    let resource = FluentResource::try_new(newer.unwrap_or_else(|| built_in.to_owned()));
    bundle.add_resource_overriding(resource.unwrap_or_else(|(partial, _)| partial));
    bundle
}

pub(crate) fn format(lang: Lang, id: &str, arguments: Option<&FluentArgs>) -> Option<String> {
    let bundle = match lang {
        Lang::Zh => &*ZH,
        Lang::En => &*EN,
    };
    let pattern = bundle.get_message(id)?.value()?;
    Some(bundle.format_pattern(pattern, arguments, &mut Vec::new()).into_owned())
}

/// The wording of an id that is only known at run time, such as a flag's help.
pub fn lookup(lang: Lang, id: &str) -> Option<String> {
    format(lang, id, None)
}
