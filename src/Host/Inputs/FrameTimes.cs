using HotPot.Host.Pipeline;
using HotPot.Shared;

namespace HotPot.Host.Inputs;

/// <summary>
/// The time of each of a side's frames in seconds: from a side file, else a frame rate, else the data's own timestamps.
/// </summary>
internal static class FrameTimes
{
    public static double[] Of(string side, LandmarkSource source, Settings settings)
    {
        string place = settings[side + "-times"] ?? source.Files.Shown;
        if (settings[side + "-times"] is null && settings.Number(side + "-fps", above: 0) is { } rate)
            return [.. source.Stamps.Select(stamp => stamp.Number / rate)];
        var stamps = settings[side + "-times"] is { } path
            ? FromFile(new(path, settings["encoding"]), source.Stamps)
            : source.Stamps;
        if (
            stamps.FirstOrDefault(stamp => stamp.Time is null or double.NaN, new(0, 0, null)) is
            { Time: null or double.NaN } untimed
        )
            throw new InputException(
                $"frame {untimed.Number} has no timestamp",
                $"Give --{side}-fps RATE or --{side}-times FILE.",
                place
            );
        double[] times = [.. stamps.Select(stamp => stamp.Time!.Value)];
        for (int k = 1; k < times.Length; k++)
        {
            if (times[k] < times[k - 1])
                throw new InputException(
                    $"the time runs backwards at frame {stamps[k].Number}",
                    "Correct the timestamps, or pair by id.",
                    place
                );
        }

        double unit = stamps[0].TimeUnit
            ?? Names.TimeUnit("time" + settings.Choice("time-unit", "s", "ms", "us", "ns"))
            ?? GuessUnit(times, place);
        return Array.ConvertAll(times, time => time * unit);
    }

    /// <summary>The typical step between the times.</summary>
    public static double Period(double[] times) =>
        Numbers.Median(times.Skip(1).Zip(times, (later, earlier) => later - earlier));

    // Cameras deliver between about 2 and 500 frames a second, which only one unit in a thousand fits.
    private static double GuessUnit(double[] times, string place)
    {
        double step = Period(times);
        foreach (double unit in (double[])[1, 1e-3, 1e-6, 1e-9])
        {
            if (step * unit is >= 0.002 and <= 0.6 || double.IsNaN(step))
                return unit;
        }

        throw new InputException(
            $"timestamps {step:G3} apart leave their unit open",
            "Name it with --time-unit s, ms, us or ns.",
            place
        );
    }

    private static FrameStamp[] FromFile(InputFile file, IReadOnlyList<FrameStamp> frames)
    {
        var headed = TableLayout.Find(file, (cells, _) =>
            cells.Select(Names.Normalize).Any(Names.IsTime) && cells is not [['#', ..], ..] or ["#", ..]
        );
        var layout = headed
            ?? TableLayout.Find(file, (cells, _) =>
                cells.Length <= 2 && cells.All(cell => TableNumbers.IsNumber(cell.Replace(":", "")))
            )
            ?? throw new InputException(
                "there are no timestamps",
                "Give a time on each line, or a table with the columns frame and timestamp.",
                file.Path
            );
        using var table = new TableReader(file, layout, OptionValues.Defaults, hasHeader: headed is not null);
        int time = headed is null ? layout.Rows[0].Length - 1 : table.Find(Names.IsTime);
        int frame = headed is null ? time - 1 : table.Find(Names.IsFrame);
        var stamps = new Dictionary<long, FrameStamp>();

        // Without frame numbers, a line is a frame of the recording if they are as many, and otherwise counts frames
        // from 0.
        for (long row = 0; table.MoveNext(); row++)
        {
            long number =
                frame < 0
                    ? row
                    : table.Whole(frame)
                        ?? throw table.Error(frame, $"'{table[frame]}' is not a frame number", "Give a whole number.");
            var (value, unit) = table.Time(time);
            stamps[number] = new(number, value, unit);
        }

        bool oneEach = frame < 0 && stamps.Count == frames.Count;
        return
        [
            .. frames.Select(
                (own, k) => stamps.GetValueOrDefault(oneEach ? k : own.Number) with { Number = own.Number }
            ),
        ];
    }
}
