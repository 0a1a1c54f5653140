using System.Text.Json;

namespace HotPot.Exporters;

public sealed class JsonExporter : IExporter
{
    public string Name => "json";

    public string Description => "The settings, and each frame's objects and points";

    public IReadOnlyList<string> Extensions => [".json"];

    public bool ShowsAllViews => true;

    // Without the run's id and times, so that equal results are equal files.
    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var json = new Utf8JsonWriter(output);
        json.WriteStartObject();
        json.WriteStartObject("settings");
        foreach (var (name, value) in job.Run.Settings)
            json.WriteString(name, value);
        json.WriteEndObject();
        if (job.Run.TrackNames.Count > 0)
        {
            json.WriteStartObject("track_names");
            foreach (var (track, name) in job.Run.TrackNames)
                json.WriteString($"{track}", name);
            json.WriteEndObject();
        }

        WriteList(json, "frames", job.Run.Frames(), frame => WriteFrame(json, frame));
        json.WriteEndObject();
    }

    private static void WriteFrame(Utf8JsonWriter json, FrameResult frame)
    {
        json.WriteNumber("frame", frame.Frame);
        if (frame.Views.Count == 2)
            json.WriteNumber("right_frame", frame.RightFrame);
        WriteNumbers(json, null, ("time", frame.Time));
        if (frame.Failure is not null)
            json.WriteString("failure", frame.Failure);
        if (frame.Views.Count > 2)
            WriteList(json, "groups", frame.Groups, group => WriteGroup(json, frame, group));
        else
            WritePairs(json, frame);
        json.Flush();
    }

    private static void WriteGroup(Utf8JsonWriter json, FrameResult frame, Group group)
    {
        void WriteMembers(string name, IEnumerable<int> indices, Func<CameraView, int, Id> idOf)
        {
            json.WriteStartObject(name);
            foreach (var (view, index) in frame.Views.Zip(indices).Where(own => own.Second != Group.Unseen))
                WriteIds(json, (view.Camera.Name, idOf(view, index)));
            json.WriteEndObject();
        }

        WriteMembers("objects", group.Objects, (view, index) => view.Objects[index].Id);
        WriteNumbers(json, group.Position, ("confidence", group.Confidence), ("track", group.Track));
        WriteList(json, "landmarks", group.Landmarks, landmark =>
        {
            WriteIds(json, ("landmark", landmark.Id));
            WriteMembers("points", landmark.Points.ToArray(), (view, index) => view[index].Id);
            WriteNumbers(
                json,
                landmark.Position,
                ("confidence", landmark.Confidence),
                ("reprojection_error", landmark.ReprojectionError),
                ("error", landmark.Error)
            );
        });
    }

    private static void WritePairs(Utf8JsonWriter json, FrameResult frame)
    {
        WriteList(json, "objects", frame.Objects, match =>
        {
            WriteIds(
                json,
                ("left_object", frame.Left.Objects[match.Left].Id),
                ("right_object", frame.Right.Objects[match.Right].Id)
            );
            WriteNumbers(
                json,
                match.Position,
                ("cost", match.Cost),
                ("confidence", match.Confidence),
                ("track", match.Track)
            );
        });
        WriteList(json, "points", frame.Points, match =>
        {
            var ids = frame.IdsOf(match);
            WriteIds(
                json,
                ("left_object", ids.LeftObject),
                ("left_point", ids.LeftPoint),
                ("right_object", ids.RightObject),
                ("right_point", ids.RightPoint)
            );
            WriteNumbers(
                json,
                match.Position,
                ("cost", match.Cost),
                ("confidence", match.Confidence),
                ("track", frame.ObjectOf(match)?.Track ?? double.NaN),
                ("reprojection_error", match.ReprojectionError),
                ("error", match.Error)
            );
        });
        WriteList(json, "object_costs", frame.ObjectCosts.Index(), cell =>
        {
            var (left, right) = Math.DivRem(cell.Index, frame.Right.Objects.Count);
            WriteIds(
                json,
                ("left_object", frame.Left.Objects[left].Id),
                ("right_object", frame.Right.Objects[right].Id)
            );
            WriteNumbers(json, null, ("cost", cell.Item.Value));
            json.WriteBoolean("is_bound", cell.Item.IsBound);
        });
    }

    private static void WriteList<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteIds(Utf8JsonWriter json, params ReadOnlySpan<(string Name, Id Id)> ids)
    {
        foreach (var (name, id) in ids)
        {
            if (id.Name is null)
                json.WriteNumber(name, id.Number);
            else
                json.WriteString(name, id.Name);
        }
    }

    private static void WriteNumbers(
        Utf8JsonWriter json,
        Vec3? position,
        params ReadOnlySpan<(string Name, double Value)> numbers
    )
    {
        foreach (var (name, value) in numbers)
        {
            if (double.IsFinite(value))
                json.WriteNumber(name, value);
            else
                json.WriteNull(name);
        }

        if (position is var (x, y, z))
            WriteNumbers(json, null, ("x", x), ("y", y), ("z", z));
    }
}
