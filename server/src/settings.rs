//! The editor's own settings, as opposed to `fa.toml`.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde_json::{Value, json};
use tower_lsp::Client;
use tower_lsp::lsp_types::{ConfigurationItem, MessageType, Registration};

use crate::editor;
use crate::support::ClientSupport;

const SECTION: &str = "fa";
const HINTS: &str = "inlayHints.enable";
const LENSES: &str = "codeLens.enable";

#[derive(Clone, Copy, Debug)]
pub(crate) struct Switches {
    pub(crate) hints: bool,
    pub(crate) lenses: bool,
}

struct State {
    /// The values from `initializationOptions`, or else the defaults. They apply to what later settings leave out.
    initial: Switches,
    current: Switches,
    /// Counts the changes, so that a late answer cannot undo a newer one.
    changes: u64,
}

#[derive(Clone)]
pub(crate) struct Settings {
    client: Client,
    state: Arc<Mutex<State>>,
}

impl Settings {
    pub(crate) fn new(client: Client) -> Self {
        let on = Switches { hints: true, lenses: true };
        Self { client, state: Arc::new(Mutex::new(State { initial: on, current: on, changes: 0 })) }
    }

    pub(crate) fn current(&self) -> Switches {
        self.state().current
    }

    pub(crate) fn initialize(&self, options: &Value) {
        let mut state = self.state();
        state.initial = self.read(options, state.initial);
        state.current = state.initial;
    }

    /// Takes the settings that the client has sent. If they hold none of ours, a client that can be asked is asked.
    pub(crate) fn update(&self, sent: &Value, support: ClientSupport) {
        self.state().changes += 1;
        if !support.answers_configuration || [HINTS, LENSES].iter().any(|name| find(sent, name).is_some()) {
            return self.adopt(sent, support);
        }
        let (settings, asked_at) = (self.clone(), self.state().changes);
        tokio::spawn(async move {
            let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
            let answers = settings.client.configuration(vec![item]).await.unwrap_or_default();
            if let Some(answer) = answers.first().filter(|_| settings.state().changes == asked_at) {
                settings.adopt(answer, support);
            }
        });
    }

    fn adopt(&self, values: &Value, support: ClientSupport) {
        let mut state = self.state();
        let now = self.read(values, state.initial);
        let before = std::mem::replace(&mut state.current, now);
        if support.refreshes_hints && now.hints != before.hints {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        if support.refreshes_lenses && now.lenses != before.lenses {
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
    }

    fn read(&self, values: &Value, otherwise: Switches) -> Switches {
        let switch = |name| {
            let value = find(values, name)?;
            if !value.is_boolean() {
                let client = self.client.clone();
                let complaint = format!("The setting {SECTION}.{name} is ignored: it is {value}, not true or false");
                tokio::spawn(async move { editor::tell(&client, MessageType::WARNING, &complaint).await });
            }
            value.as_bool()
        };
        Switches { hints: switch(HINTS).unwrap_or(otherwise.hints), lenses: switch(LENSES).unwrap_or(otherwise.lenses) }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Editors nest a setting or write its name with dots, and with or without the section.
fn find<'a>(values: &'a Value, name: &str) -> Option<&'a Value> {
    let nested = |within: &'a Value| name.split('.').fold(within, |value, key| &value[key]);
    let section = &values[SECTION];
    [nested(section), &section[name], &values[format!("{SECTION}.{name}")], nested(values), &values[name]]
        .into_iter()
        .find(|value| !value.is_null())
}

/// Some clients report changed settings only after this registration.
pub(crate) fn watcher() -> Registration {
    Registration {
        id: "fa.settings".to_owned(),
        method: "workspace/didChangeConfiguration".to_owned(),
        register_options: Some(json!({ "section": SECTION })),
    }
}
