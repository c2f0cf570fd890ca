//! What stands above, below and between the groups, and is none of them.

use super::{Item, Reader, Row, WIDTH};

/// How many lines of titles and remarks are looked for.
const MAX_TITLES: usize = 12;

const FORM_WORDS: [&str; 8] = ["报文", "抄收", "试卷", "内容", "序号", "GROUP", "COPY", "SHEET"];

/// Whether a line is running text, such as the instructions on a paper.
fn is_sentence(row: &Row) -> bool {
    let is_word = |item: &&Item| {
        let text = &item.field.text;
        text.len() > 1
            && text.trim_end_matches([',', '.']).bytes().all(|it| it.is_ascii_lowercase())
    };
    row.items.iter().any(|item| hanzi_count(item) >= 10)
        || row.items.len() > WIDTH && row.items.iter().filter(is_word).count() * 2 > row.items.len()
}

fn hanzi_count(item: &Item) -> usize {
    item.folded.chars().filter(|&ch| baowen_hanzi::is_hanzi(ch)).count()
}

impl Reader<'_> {
    pub(super) fn skip(&mut self, row: &Row, matters: bool) {
        if !row.items.is_empty() {
            self.skipped.push((row.text(), matters || self.has_sent(row)));
        }
    }

    fn has_sent(&self, row: &Row) -> bool {
        row.items.iter().any(|item| self.is_sent(item))
    }

    /// Whether its words alone show that a line is no row of groups.
    fn is_prose(&self, row: &Row) -> bool {
        let says = |item: &Item| {
            let is_wordy = hanzi_count(item) > 5;
            // In a key, 报文 alone may well be a group.
            let may_be_form = !self.sent.is_empty() || item.folded.chars().count() > 2;
            is_wordy || may_be_form && FORM_WORDS.iter().any(|word| item.folded.contains(word))
        };
        row.items.len() < WIDTH && row.items.iter().any(says) || is_sentence(row)
    }

    /// Whether the lines below a line leave no room for it on the sheet.
    fn is_surplus(&self, row: &Row, below: &[Row]) -> bool {
        let filled: Vec<&Row> = below.iter().filter(|row| !row.items.is_empty()).collect();
        let is_wide = |row: &Row| row.items.len() >= WIDTH;
        if self.sent.is_empty() {
            let groups: usize =
                filled.iter().filter(|row| is_wide(row)).map(|row| row.items.len()).sum();
            return !is_wide(row) && groups >= self.total();
        }
        let Some(at) = filled.iter().position(|row| self.has_sent(row)) else { return false };
        let (first, last) = (filled[at], filled[filled.len() - 1]);
        if filled[at..].iter().all(|row| row.items.len() == 1) {
            // A list whose first group has the first line.
            return first.items[0].folded == self.sent[0]
                && last.number - first.number + 1 >= self.total();
        }
        let first_row = &self.sent[..WIDTH.min(self.sent.len())];
        let opens = first.items.iter().any(|item| first_row.contains(&item.folded));
        let rows = filled.iter().filter(|row| row.items.len() > 2).count();
        let is_slight = row.items.len() <= 2 && !row.has_columns;
        opens
            && (is_slight
                || filled.len() - at >= self.total().div_ceil(WIDTH)
                || first.items.len() > 2 * WIDTH)
            || is_slight && rows >= self.total().div_ceil(WIDTH)
    }

    /// Takes titles off the top, and remarks off the bottom.
    pub(super) fn drop_prose(&mut self, rows: &mut Vec<Row>) {
        for _ in 0..MAX_TITLES {
            let Some(at) = rows.iter().position(|row| !row.items.is_empty()) else { return };
            let (row, below) = (&rows[at], &rows[at + 1..]);
            let is_alone = below.iter().all(|row| row.items.is_empty());
            if is_alone
                || self.has_sent(row)
                || !(self.is_prose(row) || self.is_surplus(row, below))
            {
                break;
            }
            // A line with a code in it may have been a row of wrong groups.
            let is_code = |item: &Item| {
                item.folded.bytes().any(|byte| byte.is_ascii_digit()) && item.folded.is_ascii()
            };
            self.top = row.number;
            self.skip(row, row.items.iter().any(is_code));
            rows.drain(..=at);
        }
        let is_remark = |reader: &Self, row: &Row| {
            let is_chinese = row.items.iter().all(|item| !item.folded.is_ascii());
            !reader.has_sent(row)
                && (is_sentence(row)
                    || is_chinese && !reader.sent.is_empty() && reader.is_prose(row))
        };
        while rows.len() > 1
            && let Some(row) = rows.pop_if(|row| is_remark(self, row))
        {
            self.skip(&row, false);
        }
    }

    /// A list without the heading and the margin that come along when a table is pasted as text,
    /// and without a name at its head.
    pub(super) fn without_form(&mut self, mut items: Vec<Item>) -> Vec<Item> {
        let is_form =
            |item: &Item, wanted: usize| item.number() == Some(wanted) && !self.is_sent(item);
        let has_heading = items.len() > WIDTH && (0..WIDTH).all(|at| is_form(&items[at], at + 1));
        let heading = if has_heading { WIDTH } else { 0 };
        let (mut margin, mut dropped) = (WIDTH, 0);
        let has_margin = [WIDTH, 2 * WIDTH]
            .iter()
            .all(|&wanted| items[heading..].iter().any(|item| is_form(item, wanted)));
        let mut at = 0;
        items.retain_mut(|item| {
            at += 1;
            let is_margin = at > heading && has_margin && is_form(item, margin);
            margin += if is_margin { WIDTH } else { 0 };
            item.place -= dropped;
            dropped += usize::from(at <= heading || is_margin);
            at > heading && !is_margin
        });
        let right = |items: &[Item]| {
            items.iter().zip(self.sent).filter(|(item, sent)| item.folded == **sent).count()
        };
        let surplus = items.len().saturating_sub(self.total()).min(3);
        let lead = (1..=surplus)
            .take_while(|&lead| !self.is_sent(&items[lead - 1]))
            .max_by_key(|&lead| right(&items[lead..]));
        if let Some(lead) = lead.filter(|&lead| right(&items[lead..]) > right(&items)) {
            self.skipped.extend(items.drain(..lead).map(|item| (item.field.text, true)));
        }
        items
    }
}
