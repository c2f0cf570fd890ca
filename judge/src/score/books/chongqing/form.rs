//! The columns of Chongqing's score form, in the order of §5.

use crate::score::input::{self, DISQUALIFIED, Kind, Unit, form, heading};

const CM: Kind = Kind::Quantity(Unit::Centimetres);
const METRES: Kind = Kind::Quantity(Unit::Metres);
const WATTS: Kind = Kind::Quantity(Unit::Watts);

form! {
    pub(super) FORM, "score-form-results":
    TEAM = input::TEAM.required(),
    LICENSED = heading!("licensed", Kind::Count, "持证队员|持证人数", "4").required(),
    NO_CLASS_B = heading!("no_class_b", Kind::Flag, "", ""),
    TENT_SIDES = heading!("tent_sides", Kind::Count, "帐篷面数", "4").required(),
    TENT_PEOPLE = heading!("tent_people", Kind::Count, "容纳人数", "4").required(),
    IN_TENT = heading!("station_in_tent", Kind::Flag, "", "是|yes").required(),
    TENT_VOID = heading!("tent_void", Kind::Flag, "", ""),
    TABLE_HEIGHT = heading!("table_height_cm", CM, "桌高", "70").required(),
    TABLE_LENGTH = heading!("table_length_cm", CM, "桌长", "90").required(),
    TABLE_WIDTH = heading!("table_width_cm", CM, "桌宽", "60").required(),
    STOOLS = heading!("stools", Kind::Count, "凳子|凳子数", "4").required(),
    FURNITURE_VOID = heading!("furniture_void", Kind::Flag, "", ""),
    ANTENNA_HEIGHT = heading!("antenna_height_m", METRES, "", "4.5").required(),
    MAST_HEIGHT = heading!("mast_height_m", METRES, "支撑杆高度", "4.5").required(),
    GUYS = heading!("guy_ropes", Kind::Count, "拉绳|拉绳数", "3").required(),
    HF_ANTENNA = heading!(
        "hf_antenna",
        Kind::Choice(&[
            "GP|GP|vertical",
            "wire|单线|长线|long wire",
            "V|正V",
            "inverted V|倒V|inv V",
            "Yagi|八木|八木天线|三单元八木",
            "other|其他|其它|无|none",
        ]),
        "短波天线|天线形式",
        "倒V|inverted V"
    )
    .required(),
    ANTENNA_VOID = heading!("antenna_void", Kind::Flag, "", ""),
    ANTENNA_FELL = heading!("antenna_fell", Kind::Flag, "", ""),
    RADIO_BANDS = heading!("radio_bands", Kind::Count, "", "3").required(),
    HF_POWER =
        heading!("hf_power_w" as "hf_rated_w", WATTS, "hf power|短波功率|hf功率", "100").required(),
    VHF_POWER =
        heading!("vhf_power_w" as "vhf_rated_w", WATTS, "vhf power|144MHz功率|vhf功率", "25")
            .required(),
    RADIO_VOID = heading!("radio_void", Kind::Flag, "", ""),
    BATTERY =
        heading!("battery_wh", Kind::Quantity(Unit::WattHours), "battery|蓄电池|电池容量", "500"),
    GENERATOR = heading!("generator_w", WATTS, "generator|发电机|发电机功率", ""),
    GREEN = heading!("green_w", WATTS, "green|绿色能源", ""),
    POWER_VOID = heading!("power_void", Kind::Flag, "", ""),
    TIME = input::TIME.required(),
    FALSE_STARTS = heading!("false_starts", Kind::Count, "抢跑", "0"),
    CONFIRMED = heading!("bands_confirmed", Kind::Count, "通联波段数|通联成功数", "3").required(),
    DISQUALIFIED,
}
