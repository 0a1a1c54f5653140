using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace HotPot.Exporters.Pictures;

/// <summary>Cost matrices, with left items down and right items across, on a logarithmic colour scale.</summary>
internal static class CostFigures
{
    private const int MostCells = 600;
    private const int MostLabelled = 8;

    public static Figure Objects(Run run, FrameResult frame)
    {
        int rows = frame.Left.Objects.Count;
        int columns = frame.Right.Objects.Count;
        var figure = new Figure(
            Figure.Title(run, frame, "object costs (chosen pairs framed; grey: ruled out, with a lower bound)")
        );
        var colours = Heat(
            figure,
            UnitOf(run),
            CostMatrix.From(rows, columns, (a, b) =>
                frame.ObjectCosts[a * columns + b] is { IsBound: false } exact ? exact.Value : double.NaN
            ),
            frame,
            "object",
            (view, k) => view.Objects[k].Id
        );
        if (frame.ObjectCosts[0].LogOdds is not null)
            figure.Model.Title = Figure.Label(
                Figure.Title(run, frame, "object costs and (log odds); the solver chose the framed pairs by the odds")
            );
        foreach (var (cell, entry) in frame.ObjectCosts.Index())
        {
            var (cost, isBound) = entry;
            var (a, b) = Math.DivRem(cell, columns);
            bool chosen = frame.Objects.Any(match => match.Left == a && match.Right == b);
            figure.Model.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = b - 0.48,
                    MaximumX = b + 0.48,
                    MinimumY = a - 0.48,
                    MaximumY = a + 0.48,
                    Fill = OxyColors.Transparent,
                    Stroke = OxyColors.Red,
                    StrokeThickness = chosen ? 3 : 0,
                    Text = Math.Max(rows, columns) <= MostLabelled ? TextOf(entry) : null,
                    TextColor =
                        !isBound && Math.Log10(cost) < (colours.Minimum + colours.Maximum) / 2
                            ? OxyColors.White
                            : OxyColors.Black,
                }
            );
        }

        return figure;
    }

    public static Figure Points(Run run, FrameResult frame, CostMatrix costs)
    {
        var figure = new Figure(
            Figure.Title(run, frame, $"{run.Settings["cost"]} cost of all points (matches in red)"),
            850
        );
        Heat(figure, UnitOf(run), costs, frame, "point, through all objects", null);
        figure.Dots(
            frame.Points.Select(match => new DataPoint(match.Right, match.Left)),
            OxyColors.Red,
            frame.Points.Count > 500 ? 1.5 : 2.5
        );
        return figure;
    }

    private static string TextOf(ObjectCost cell)
    {
        string cost = (cell.IsBound ? "≥ " : "") + Printable.Number(cell.Value);
        return cell.LogOdds switch
        {
            null => cost,
            double.NegativeInfinity => $"{cost} (−∞)",
            var odds => $"{cost} ({odds:+0;−0;0})",
        };
    }

    private static string UnitOf(Run run) =>
        run.Settings["cost"] switch
        {
            "epipolar" => "cost (px)",
            "ray" or "regularized-ray" => "cost (the calibration's unit)",
            _ => "cost",
        };

    private static LogColourAxis Heat(
        Figure figure,
        string unit,
        CostMatrix costs,
        FrameResult frame,
        string item,
        Func<CameraView, int, Id>? idOf
    )
    {
        if (costs.Rows == 0 || costs.Columns == 0)
            throw new InputException(
                $"frame {frame.Frame} has an empty side, and so no costs",
                "Choose another with --set frame=N."
            );
        Func<double, string> LabelsOf(CameraView view, int count) =>
            value => value >= 0 && value < count ? Figure.Label($"{idOf!(view, (int)value)}") : "";
        LinearAxis Axis(AxisPosition position, string side, CameraView view, int count) =>
            new()
            {
                Position = position,
                Title = $"{side} {item}",
                Minimum = -0.5,
                Maximum = count - 0.5,
                MinimumMajorStep = 1,
                MinorTickSize = 0,
                StartPosition = side == "left" ? 1 : 0,
                EndPosition = side == "left" ? 0 : 1,
                LabelFormatter = idOf is null ? null : LabelsOf(view, count),
            };
        figure.Model.Axes.Add(Axis(AxisPosition.Bottom, "right", frame.Right, costs.Columns));
        figure.Model.Axes.Add(Axis(AxisPosition.Left, "left", frame.Left, costs.Rows));

        // A large matrix is sampled. A heat map needs two cells each way.
        int height = Math.Clamp(costs.Rows, 2, MostCells);
        int width = Math.Clamp(costs.Columns, 2, MostCells);
        var cells = new double[width, height];
        for (int i = 0; i < height; i++)
        {
            for (int j = 0; j < width; j++)
                cells[j, i] = Math.Log10(
                    Math.Clamp(costs[i * costs.Rows / height, j * costs.Columns / width], 1e-12, 1e30)
                );
        }

        double[] sorted = [.. cells.Cast<double>().Where(value => value < 30).Order().DefaultIfEmpty()];
        var colours = new LogColourAxis
        {
            Position = AxisPosition.Right,
            Palette = OxyPalettes.Viridis(),
            InvalidNumberColor = OxyColors.WhiteSmoke,
            Title = unit,
            MajorTickSize = 18,
            TickStyle = TickStyle.None,
            AxisDistance = 10,
            AxisTickToLabelDistance = 22,
            Minimum = sorted[sorted.Length / 200] - 0.01,
            Maximum = sorted[^1] + 0.01,
            LabelFormatter = exponent => Ticks.Label(Math.Pow(10, exponent)),
        };
        figure.Model.Axes.Add(colours);
        figure.Model.Series.Add(
            new HeatMapSeries
            {
                Data = cells,
                X0 = -0.5,
                X1 = costs.Columns - 0.5,
                Y0 = -0.5,
                Y1 = costs.Rows - 0.5,
                CoordinateDefinition = HeatMapCoordinateDefinition.Edge,
                Interpolate = false,
                RenderMethod = idOf is null ? HeatMapRenderMethod.Bitmap : HeatMapRenderMethod.Rectangles,
            }
        );
        return colours;
    }
}
