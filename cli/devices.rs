//! `baowen devices`

use baowen_lang::msg;
use baowen_signal::sound::{self, Device};
use serde::Serialize;

use crate::context::Context;
use crate::failure::Failure;

#[derive(Serialize)]
struct Answer {
    devices: Vec<Listed>,
}

#[derive(Serialize)]
struct Listed {
    name: String,
    id: String,
    input: bool,
    output: bool,
    default: bool,
}

pub fn run(context: &Context) -> Result<(), Failure> {
    let devices = sound::devices()?;
    if devices.is_empty() {
        return Err(msg!("cli-no-devices").into());
    } else if context.json {
        let listed = |device: Device| Listed {
            name: device.name,
            id: device.id,
            input: device.is_input,
            output: device.is_output,
            default: device.is_default,
        };
        return context.print_json(&Answer { devices: devices.into_iter().map(listed).collect() });
    }
    for (heading, wants_input) in [(msg!("cli-outputs"), false), (msg!("cli-inputs"), true)] {
        context.print(&context.text(&heading))?;
        for device in &devices {
            if if wants_input { device.is_input } else { device.is_output } {
                let mark = if device.is_default { '*' } else { ' ' };
                context.print(&format!(" {mark} {} [{}]", device.name, device.id))?;
            }
        }
    }
    Ok(())
}
