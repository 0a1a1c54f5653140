using System.Text.Json;

namespace HotPot.Exporters.Report;

/// <summary>The frames for player.js: as many as a page holds with ease, spread over the run.</summary>
internal static class Player
{
    private const int MostFrames = 100;
    private const int MostPoints = 60_000;

    public static string Script { get; } = ReadScript();

    /// <summary>JSON in which no character can end an element.</summary>
    public static string DataOf(Run run)
    {
        var fullest = run.FrameAt(run.Summaries().Index().MaxBy(frame => frame.Item.Points).Index);
        int affordable = MostPoints / Math.Max(1, fullest.Views.Sum(view => view.Count));
        int count = Math.Min(run.FrameCount, Math.Clamp(affordable, 1, MostFrames));
        var positions = Sampling.Positions(run.FrameCount, count);
        var data = new
        {
            total = run.FrameCount,
            sure = Confidence.Sure,
            cameras = run.Cameras.Cameras.Select(camera => camera.Name),
            frames = positions.Select(position => FrameOf(run, run.FrameAt(position))),
        };
        return JsonSerializer.Serialize(data);
    }

    private static object FrameOf(Run run, FrameResult frame)
    {
        var links = new PointLinks(frame);

        // A point is its x, y, link, confidence and id.
        object[] PointOf(int view, int index)
        {
            var point = frame.Views[view][index];
            double confidence = double.MaxNumber(0, links.ConfidenceOf(view, index));
            return
            [
                Math.Round(point.X, 1),
                Math.Round(point.Y, 1),
                links.LinkOf(view, index),
                Math.Round(confidence, 2),
                $"{point.Id}",
            ];
        }

        object ObjectOf(int view, int index)
        {
            int? track = frame.TrackOf(view, index);
            var (red, green, blue) = Palette.Of(track);
            var (start, count) = frame.Views[view].PointsOf(index);
            return new
            {
                id = $"{frame.Views[view].Objects[index].Id}",
                label = track is { } number ? Printable.Track(run, number) : "",
                colour = $"#{red:x2}{green:x2}{blue:x2}",
                points = Enumerable.Range(start, count).Select(point => PointOf(view, point)),
            };
        }

        IEnumerable<object> ObjectsIn(CameraView seen, int view) =>
            seen.Objects.Select((_, index) => ObjectOf(view, index));
        return new { number = frame.Frame, views = frame.Views.Select(ObjectsIn) };
    }

    private static string ReadScript()
    {
        using var reader = new StreamReader(typeof(Player).Assembly.GetManifestResourceStream("player.js")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
