using HotPot.Tables;

namespace HotPot.Host.Inputs;

/// <summary>
/// The time of each of a view's frames in seconds: from a side file, else a rate, else the data's own stamps.
/// </summary>
internal static class FrameTimes
{
    // Cameras deliver between about 2 and 500 frames a second, which only one unit in a thousand fits.
    private const double ShortestPeriod = 0.002;
    private const double LongestPeriod = 0.6;

    public static double[] Of(LandmarkSource source, ViewSettings view, RunSettings settings)
    {
        if (view is { TimesPath: null, FrameRate: { } rate })
            return Array.ConvertAll(source.Numbers, number => number / rate);

        string place = view.TimesPath ?? source.Files.Shown;
        var stamps = view.TimesPath is { } path ? FromFile(new(path, settings.Encoding), source.Stamps) : source.Stamps;
        double[] times = [.. stamps.Select(stamp => stamp.Time ?? double.NaN)];
        int untimed = Array.FindIndex(times, double.IsNaN);
        if (untimed >= 0)
            throw new InputException(
                $"frame {stamps[untimed].Number} has no timestamp",
                $"Give {KnownSettings.FrameRate.For(view, "RATE")} or {KnownSettings.Times.For(view, "FILE")}.",
                place
            );
        for (int k = 1; k < times.Length; k++)
        {
            if (times[k] < times[k - 1])
                throw new InputException(
                    $"the time runs backwards at frame {stamps[k].Number}",
                    "Correct the timestamps, or pair by id.",
                    place
                );
        }

        double unit = stamps[0].TimeUnit ?? settings.Pairing.TimeUnit ?? GuessUnit(times, place);
        return Array.ConvertAll(times, time => time * unit);
    }

    /// <summary>Null without sound times, which frames that are paired in another way can do without.</summary>
    public static double[]? IfKnown(LandmarkSource source, ViewSettings view, RunSettings settings)
    {
        if (view is { TimesPath: null, FrameRate: null } && source.Stamps[0].Time is null)
            return null;
        try
        {
            return Of(source, view, settings);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The typical step between the times.</summary>
    public static double Period(double[] times) =>
        Robust.Median(times.Skip(1).Zip(times, (later, earlier) => later - earlier));

    private static double GuessUnit(double[] times, string place)
    {
        double step = Period(times);
        foreach (double unit in (double[])[1, 1e-3, 1e-6, 1e-9])
        {
            if (step * unit is >= ShortestPeriod and <= LongestPeriod || double.IsNaN(step))
                return unit;
        }

        throw new InputException(
            $"timestamps {step:G3} apart leave their unit open",
            "Name it with --time-unit s, ms, us or ns.",
            place
        );
    }

    private static bool IsHeader(string[] cells)
    {
        bool isComment = cells is [['#', ..], ..];
        return cells is ["#", ..] || (!isComment && cells.Select(Names.Normalize).Any(Names.IsTime));
    }

    private static bool IsBareRow(string[] cells) =>
        cells.Length <= 2 && cells.All(cell => TableNumbers.IsNumber(cell.Replace(":", "")));

    private static FrameStamp[] FromFile(InputFile file, IReadOnlyList<FrameStamp> frames)
    {
        var headed = TableLayout.Find(file, (cells, _) => IsHeader(cells));
        var layout = headed
            ?? TableLayout.Find(file, (cells, _) => IsBareRow(cells))
            ?? throw new InputException(
                "there are no timestamps",
                "Give a time on each line, or a table with the columns frame and timestamp.",
                file.Path
            );
        using var table = new TableReader(file, layout, OptionValues.Defaults, hasHeader: headed is not null);
        int timeColumn = headed is null ? layout.Rows[0].Length - 1 : table.Find(Names.IsTime);
        int frameColumn = headed is null ? timeColumn - 1 : table.Find(Names.IsFrame);
        var stamps = new Dictionary<long, FrameStamp>();
        for (long row = 0; table.MoveNext(); row++)
        {
            long number = frameColumn < 0 ? row : table.FrameNumber(frameColumn);
            var (value, unit) = table.Time(timeColumn);
            stamps[number] = new(number, value, unit);
        }

        // Without frame numbers, a line is a frame of the recording if they are as many, else it counts frames from 0.
        bool isLineEach = frameColumn < 0 && stamps.Count == frames.Count;
        FrameStamp StampOf(FrameStamp own, int position) =>
            stamps.GetValueOrDefault(isLineEach ? position : own.Number) with
            {
                Number = own.Number,
            };
        return [.. frames.Select(StampOf)];
    }
}
