//! A page of results: text, tables and plots.

use std::fs;
use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

pub struct Page {
    title: String,
    blocks: Vec<String>,
    plots: Vec<Plot>,
}

pub struct Plot {
    /// The file's name, without its extension.
    pub name: &'static str,
    pub title: &'static str,
    pub x: &'static str,
    pub y: &'static str,
    pub series: Vec<(String, Vec<(f64, f64)>)>,
}

impl Page {
    pub fn new(title: &str) -> Self {
        Self { title: title.to_owned(), blocks: Vec::new(), plots: Vec::new() }
    }

    pub fn text(&mut self, markdown: impl AsRef<str>) -> &mut Self {
        self.blocks.push(markdown.as_ref().trim().to_owned());
        self
    }

    pub fn table(&mut self, headings: &[&str], rows: Vec<Vec<String>>) -> &mut Self {
        let mut lines =
            vec![format!("| {} |", headings.join(" | ")), "|---".repeat(headings.len()) + "|"];
        lines.extend(rows.iter().map(|row| format!("| {} |", row.join(" | "))));
        self.text(lines.join("\n"))
    }

    pub fn plot(&mut self, plot: Plot) -> &mut Self {
        self.text(format!("![{}]({}.svg)", plot.title, plot.name));
        self.plots.push(plot);
        self
    }

    pub(super) fn markdown(&self, area: &str) -> String {
        let (title, body) = (&self.title, self.blocks.join("\n\n"));
        format!("# {title}\n\nWritten by `cargo xtask bench {area}`, on {}.\n\n{body}\n", machine())
    }

    pub(super) fn write(&self, folder: &Path, area: &str) -> Result<()> {
        fs::create_dir_all(folder)?;
        for plot in &self.plots {
            plot.draw(&folder.join(format!("{}.svg", plot.name)))?;
        }
        Ok(fs::write(folder.join(format!("{area}.md")), self.markdown(area))?)
    }
}

/// A row of a table, from cells of any types that can be shown.
macro_rules! row {
    ($($cell:expr),+ $(,)?) => { vec![$($cell.to_string()),+] };
}
pub(super) use row;

fn machine() -> String {
    let about = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = about.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let model = model.map_or(std::env::consts::ARCH, |(_, model)| model.trim());
    format!("{} with {cores} cores ({model})", std::env::consts::OS)
}

impl Plot {
    fn draw(&self, path: &Path) -> Result<()> {
        // Okabe and Ito's colours, which colour-blind readers can tell apart.
        const COLOURS: [(u8, u8, u8); 6] =
            [(0, 114, 178), (213, 94, 0), (0, 158, 115), (204, 121, 167), (230, 159, 0), (0, 0, 0)];
        let span = |axis: fn(&(f64, f64)) -> f64| {
            let values = self.series.iter().flat_map(|(_, points)| points).map(axis);
            let (low, high) =
                values.fold((f64::MAX, f64::MIN), |(low, high), v| (low.min(v), high.max(v)));
            let margin = ((high - low) * 0.04).max(0.1);
            low - margin..high + margin
        };
        let area = SVGBackend::new(path, (680, 400)).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .caption(self.title, ("sans-serif", 19))
            .margin(12)
            .x_label_area_size(44)
            .y_label_area_size(58)
            .build_cartesian_2d(span(|point| point.0), span(|point| point.1))?;
        let font = ("sans-serif", 15);
        chart
            .configure_mesh()
            .max_light_lines(0)
            .label_style(font)
            .x_desc(self.x)
            .y_desc(self.y)
            .draw()?;
        for ((name, points), &(red, green, blue)) in self.series.iter().zip(COLOURS.iter().cycle())
        {
            let style = RGBColor(red, green, blue).filled().stroke_width(2);
            chart
                .draw_series(LineSeries::new(points.clone(), style).point_size(3))?
                .label(name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
        }
        let mut legend = chart.configure_series_labels();
        legend.label_font(font).background_style(WHITE.mix(0.85)).border_style(BLACK).draw()?;
        Ok(area.present()?)
    }
}
