//! The columns of CTARL's log sheet and summary sheet.

use crate::score::input::{DISQUALIFIED, Form, Kind, form, heading};
use crate::score::log::{CALL, CHECKLOG, CLAIMED, DATE, STATION, TIME};

/// The rulebook's four, then what a Cabrillo header may say instead.
pub(super) const CATEGORIES: &[&str] = &[
    "single-outdoor|单人室外组|单人室外|1|single operator outdoor",
    "single-indoor|单人室内组|单人室内|2|single operator indoor",
    "multi-outdoor|多人室外组|多人室外|3|multi operator outdoor",
    "multi-indoor|多人室内组|多人室内|4|multi operator indoor",
    "single|单人|单人组|single-op",
    "multi|多人|多人组|multi-op",
    "mobile|移动",
];
pub(super) const BONUSES: &[&str] = &[
    "YL|YL",
    "club|团体|团体电台|纪念|纪念电台|特殊纪念电台|集体|special",
    "YL club|YL团体|club YL|团体YL|both",
    "none|无|否|no|-",
];

form! {
    pub(super) CONTACTS, "score-form-contacts":
    STATION,
    BAND =
        heading!("band", Kind::Choice(&["VHF", "UHF"]), "frequency|freq|频段|频道|频率", "VHF")
            .required(),
    DATE,
    TIME,
    CALL,
    SENT =
        heading!("sent", Kind::Text, "exchange sent|发送|发出|送出|发送报告|己方报告", "59001B5")
            .required(),
    RECEIVED = heading!(
        "received",
        Kind::Text,
        "rcvd|exchange received|接收|收到|接收报告|对方报告",
        "59014A10"
    )
    .required(),
    BONUS = heading!("bonus", Kind::Choice(BONUSES.split_at(3).0), "加分|加倍", ""),
    AREA = heading!("area", Kind::Text, "call area|呼叫区|分区|区域", ""),
    MODE = heading!("mode", Kind::Text, "方式|通联模式", ""),
    CATEGORY = heading!(
        "category",
        Kind::Choice(CATEGORIES.split_at(4).0),
        "class|组别|比赛组别",
        "单人室外组|single-outdoor"
    ),
    CLAIMED,
    OWN_AREA = heading!("station_area", Kind::Text, "own area|my area|己方呼叫区", ""),
    CHECKLOG,
    DISQUALIFIED,
}

pub(super) const STATIONS: Form = Form {
    title: "score-form-stations",
    columns: &[STATION, CATEGORY, CLAIMED, OWN_AREA, CHECKLOG, DISQUALIFIED],
};
