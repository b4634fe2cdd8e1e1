//! The logarithmic plot of error rates.

use abelian_core::{Error, Result};
use itertools::Itertools;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::{Channel, Curve, CurvePoint};

const SIZE: (u32, u32) = (720, 480);

/// Those of Okabe and Ito, which readers of any colour vision tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

impl Curve {
    /// An SVG of the rate of lost frames, for this curve and some `others` on the same channel. Each point
    /// has its interval, and the rate of the frames that every decoder must lose is dashed. A point with no
    /// lost frame has no place on a logarithmic axis, and is left out.
    pub fn picture(&self, others: &[Self]) -> Result<String> {
        if others.iter().any(|other| other.channel() != self.channel()) {
            return Err(Error::Undefined(
                "the curves of one picture must be on the same channel".into(),
            ));
        }
        let (curves, mut svg) = (std::iter::once(self).chain(others).collect_vec(), String::new());
        for point in curves.iter().flat_map(|curve| curve.points()) {
            self.channel()
                .check(if self.channel() == Channel::Gaussian { 2 } else { u64::MAX }, point.at)?;
        }
        draw(&curves, &mut svg)
            .map_err(|error| Error::Undefined(format!("the plot cannot be drawn: {error}")))?;
        Ok(svg)
    }
}

/// The points at which some frames count, with the rate of those, from left to right.
fn rates(curve: &Curve, count: fn(&CurvePoint) -> u64) -> Vec<(&CurvePoint, f64)> {
    let shown = curve.points().iter().filter(|point| (1..=point.frames).contains(&count(point)));
    shown
        .sorted_by(|a, b| a.at.total_cmp(&b.at))
        .map(|point| (point, count(point) as f64 / point.frames as f64))
        .collect()
}

fn draw(
    curves: &[&Curve],
    svg: &mut String,
) -> std::result::Result<(), Box<dyn std::error::Error>> {
    let (channel, points) = (curves[0].channel(), curves.iter().flat_map(|curve| curve.points()));
    let (left, right) = points.map(|point| point.at).minmax().into_option().unwrap_or((0.0, 0.0));
    let margin =
        if right - left > 1e-12 { (right - left) / 25.0 } else { right.abs().max(0.1) / 10.0 };
    let lost = curves.iter().flat_map(|curve| rates(curve, |point| point.frame_errors));
    let bounds =
        curves.iter().flat_map(|curve| rates(curve, |point| point.ml_errors)).map(|(_, rate)| rate);
    let least = lost
        .map(|(point, _)| point.interval[0])
        .chain(bounds.clone())
        .fold(0.1, f64::min)
        .max(1e-20);

    let area = SVGBackend::with_string(svg, SIZE).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d(
            left - margin..right + margin,
            (10f64.powf(least.log10().floor())..1.0).log_scale(),
        )?;
    chart
        .configure_mesh()
        .x_desc(channel.quantity())
        .y_desc("frame error rate")
        .y_label_formatter(&|rate| format!("{rate:.0e}"))
        .x_max_light_lines(0)
        .label_style(("sans-serif", 16))
        .draw()?;
    for (curve, colour) in curves.iter().zip(COLOURS.into_iter().cycle()) {
        let (lost, line) = (rates(curve, |point| point.frame_errors), colour.stroke_width(2));
        let place = |&(point, rate): &(&CurvePoint, f64)| (point.at, rate);
        chart
            .draw_series(LineSeries::new(lost.iter().map(place), line))?
            .label(curve.title().replace(char::is_control, " "))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], line));
        let bar = |&(point, rate): &(&CurvePoint, f64)| {
            ErrorBar::new_vertical(
                point.at,
                point.interval[0],
                rate,
                point.interval[1],
                colour.filled(),
                6,
            )
        };
        chart.draw_series(lost.iter().map(bar))?;
        let bound = rates(curve, |point| point.ml_errors).iter().map(place).collect_vec();
        chart.draw_series(DashedLineSeries::new(bound, 6, 4, BLACK.into()))?;
    }
    if bounds.count() > 0 {
        chart
            .draw_series(LineSeries::new([], BLACK))?
            .label("frames that every decoder loses")
            .legend(|(x, y)| DashedPathElement::new([(x, y), (x + 20, y)], 6, 4, BLACK));
    }
    // The curves fall with Eb/N0, and rise with a probability.
    let corner = if channel == Channel::Gaussian {
        SeriesLabelPosition::LowerLeft
    } else {
        SeriesLabelPosition::LowerRight
    };
    chart
        .configure_series_labels()
        .position(corner)
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .border_style(BLACK.mix(0.3))
        .draw()?;
    Ok(area.present()?)
}
