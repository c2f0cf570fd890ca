//! The rows of a grid: their labels, their margin and their width.

use super::{Grid, Reader, Row, Shape, WIDTH, split_number};

impl Reader<'_> {
    /// `heading` is the number of columns that a heading names, and the first of them if known.
    pub(super) fn grid(
        &mut self,
        mut rows: Vec<Row>,
        heading: Option<(usize, Option<usize>)>,
    ) -> Shape {
        let mut first_column = heading.and_then(|(_, column)| column);
        let step = heading.map_or(WIDTH, |(width, _)| width);
        let label_column = self.take_labels(&mut rows, step);
        for row in &mut rows {
            let Some(last) = row.items.last() else { continue };
            let is_beyond = row.items.len() > step
                || row.has_columns && last.place >= first_column.unwrap_or(0) + step;
            let may_be_group =
                if self.sent.is_empty() { row.items.len() == step } else { self.is_sent(last) };
            let margin =
                last.number().filter(|number| number % step == 0 && (is_beyond || !may_be_group));
            if let Some(margin) =
                margin.filter(|margin| self.sent.is_empty() || *margin < self.total() + step)
            {
                first_column =
                    first_column.or(last.place.checked_sub(step).filter(|_| row.has_columns));
                row.index = Some(margin / step - 1);
                row.items.pop();
            }
        }
        if let Some(first) = heading.and_then(|(_, column)| column) {
            for row in rows.iter_mut().filter(|row| row.has_columns) {
                row.items.retain(|item| item.place >= first || self.is_sent(item));
            }
        }
        let filled = || rows.iter().filter(|row| !row.items.is_empty());
        let columns = || {
            filled().filter(|row| row.has_columns).flat_map(|row| &row.items).map(|item| item.place)
        };
        let (leftmost, end) =
            (columns().min().unwrap_or(0), columns().max().map_or(0, |last| last + 1));
        let (count, groups) =
            (filled().count(), filled().map(|row| row.items.len()).sum::<usize>());
        let mut width = step;
        let has_heading = heading.is_some();
        let is_told = has_heading || rows.iter().any(|row| row.index.is_some());
        let is_narrow = filled().filter(|row| row.items.len() <= WIDTH + 1).count() * 2 > count;
        let height = self.total().div_ceil(WIDTH);
        let is_sheet = is_narrow
            && (count <= height
                || filled().filter(|row| row.items.len() >= WIDTH).count() * 2 >= count
                    && groups != self.total());
        let is_flanked = |row: &Row| {
            row.has_columns && row.items.iter().filter(|item| self.is_sent(item)).count() <= WIDTH
        };
        let has_more_columns = count == height && groups > self.total() && filled().all(is_flanked);
        if !is_told && !is_sheet && !has_more_columns {
            let is_even = filled().all(|row| row.has_columns)
                && count.saturating_sub(1) * (end - leftmost) < self.total();
            if count == 0 || !is_even {
                return Shape::Run(rows.into_iter().flat_map(|row| row.items).collect());
            }
            width = end - leftmost;
        }
        // Of more columns than the sheet has, those with the most groups are the sheet's.
        let held = |first: &usize| {
            let items = filled().filter(|row| row.has_columns).flat_map(|row| &row.items);
            let within = items.filter(|item| (*first..first + width).contains(&item.place));
            within.filter(|item| self.is_sent(item)).count()
        };
        let last_start = end.saturating_sub(width);
        let fullest = (leftmost..=last_start.min(leftmost + WIDTH)).rev().max_by_key(held);
        let first_column = first_column
            .or(label_column.map(|column| column + 1))
            .or(fullest)
            .unwrap_or(last_start);
        Shape::Grid(Grid { rows, width, first_column, has_heading, top: self.top })
    }

    /// Takes a number off the start of every row, if they all have one, and returns its column.
    fn take_labels(&self, rows: &mut [Row], width: usize) -> Option<usize> {
        let label = |row: &Row| {
            let first = row.items.first().filter(|item| !self.is_sent(item))?;
            first.number().or(split_number(&first.field.text)
                .filter(|(_, rest)| rest.is_empty())
                .map(|(number, _)| number))
        };
        let mut filled: Vec<&mut Row> =
            rows.iter_mut().filter(|row| !row.items.is_empty()).collect();
        let labels: Vec<usize> = filled.iter().map(|row| label(row)).collect::<Option<_>>()?;
        let least = if self.sent.is_empty() { width + 1 } else { 2 };
        if labels.len() < 2
            || !labels.is_sorted_by(|a, b| a < b)
            || filled.iter().all(|row| row.items.len() < least)
        {
            return None;
        }
        let counts_groups = labels.iter().all(|label| label % width == labels[0] % width);
        let column = filled[0].items[0].place;
        for (row, label) in filled.iter_mut().zip(labels) {
            row.index = Some(if counts_groups { (label - 1) / width } else { label - 1 });
            row.items.remove(0);
        }
        Some(column)
    }
}
