//! The columns of Thailand's log book and summary sheet.

use crate::score::input::{Column, DISQUALIFIED, Form, Kind, form, heading};
use crate::score::log::{self, CHECKLOG, CLAIMED, DATE, TIME};

/// The modes that score, then those that do not.
pub(super) const MODES: &[&str] = &[
    "FM|FM|NFM|调频",
    "SSB|SSB|USB|LSB|PH|phone|单边带",
    "CW|CW|电报",
    "MCW|MCW",
    "Digital|数字|digi|data|DG|RY|RTTY|SSTV|packet|packet radio|PKT|APRS|PSK|PSK31|PSK63|MFSK|FT8|FT4|JT65|JT9|MSK144|FSK441|Olivia|Hell|数字模式|数据|ดิจิตอล|ดิจิทัล",
    "Satellite|卫星|sat|ดาวเทียม",
    "Repeater|中继|RPT|Echolink|VoIP|eQSO|internet|AM",
];
const CLASSES: Kind = Kind::Choice(&[
    "A|A|class A|A类|A组",
    "B|B|class B|B类|B组",
    "C|C|class C|C类|C组",
    "D|D|class D|D类|D组",
    "E|E|class E|E类|E组",
    "F|F|class F|F类|F组",
    "G|G|class G|G类|G组",
    "R|R|class R|R类|R组|rover",
]);

const STATION: Column = Column { example: "HS1ZZA", ..log::STATION };
const CALL: Column = Column { example: "HS5ZZB", ..log::CALL };

form! {
    pub(super) CONTACTS, "score-form-contacts":
    STATION,
    DATE,
    TIME,
    CALL,
    MODE =
        heading!("mode", Kind::Choice(MODES.split_at(6).0), "方式|通联模式|โหมด", "FM").required(),
    CLASS =
        heading!("class" as "worked_class", CLASSES, "组别|类别|级别|等级|对方类别|ประเภท|คลาส", "A")
            .required(),
    PROVINCE =
        heading!("province", Kind::Text, "府|省|省份|府名|对方省份|对方府|จังหวัด", "Chiang Mai")
            .required(),
    BAND = heading!("band" as "frequency", Kind::Text, "freq|波段|频段|ความถี่", ""),
    EMERGENCY_POWER = heading!("emergency_power", Kind::Flag, "应急供电|紧急电源", ""),
    PUBLICITY = heading!("publicity", Kind::Flag, "宣传", ""),
    CATEGORY =
        heading!("category", CLASSES, "station class|own class|my class|本台组别|本台类别", "B"),
    OWN_PROVINCE =
        heading!("station_province", Kind::Text, "own province|my province|本台省份", ""),
    OPERATORS = heading!("operators", Kind::Text, "操作员", ""),
    CLAIMED,
    CHECKLOG,
    DISQUALIFIED,
}

pub(super) const STATIONS: Form = Form {
    title: "score-form-stations",
    columns: &[
        STATION,
        // On the summary sheet, a class can only be the station's own.
        Column {
            aliases: "class|station class|own class|my class|组别|类别|本台组别|ประเภท",
            ..CATEGORY
        },
        EMERGENCY_POWER,
        PUBLICITY,
        OWN_PROVINCE,
        OPERATORS,
        CLAIMED,
        CHECKLOG,
        DISQUALIFIED,
    ],
};
