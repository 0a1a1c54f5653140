using LiteDB;
using static HotPot.Host.Store.Bson;

namespace HotPot.Host.Store;

/// <summary>Runs and their labels as BSON.</summary>
internal static class RunDocuments
{
    public static BsonDocument From(RunRecord run) =>
        new()
        {
            ["_id"] = run.Id,
            ["started"] = run.StartedUtc.Ticks,
            ["status"] = run.Status,
            ["reason"] = run.Reason,
            ["session"] = run.Session,
            ["imported"] = run.IsImported,
            ["settings"] = List(run.Settings.Entries, entry => Texts([entry.Name, entry.Value])),
            ["outputs"] = Texts(run.Outputs),
            ["outputOptions"] = Texts(run.OutputOptions),
            ["plugins"] = Texts(run.Plugins),
            ["inputs"] = List(run.Inputs, From),
            ["left"] = From(run.Rig!.Left),
            ["right"] = From(run.Rig.Right),
            ["pose"] = From(run.Rig.LeftToRight),
            ["world"] = List(run.World?.Cameras ?? [], camera => new BsonArray(From(camera), From(camera.Pose!))),
            ["skeletons"] = SkeletonDocuments.From(run.Skeletons),
            ["faults"] = Texts(run.Faults),
            ["refinement"] = RefinementDocuments.From(run.Refinement),
            ["total"] = run.Total,
            ["done"] = run.Done,
            ["counts"] = Named(run.Counts.ByName),
            ["medians"] = Named(run.Medians.ByName),
            ["nextTrack"] = run.TrackCount,
            ["oldFrames"] = run.OldFrames,
            ["everyDocument"] = run.HasEveryDocument,
        };

    public static RunRecord ToRun(BsonDocument run) =>
        new()
        {
            Id = run["_id"],
            StartedUtc = ToTime(run["started"]),
            Status = run["status"],
            Reason = run["reason"],
            Session = run["session"],
            IsImported = run["imported"],
            Settings = new(ToList(run["settings"], entry => (entry[0].AsString, entry[1].AsString))),
            Outputs = ToTexts(run["outputs"]),
            OutputOptions = run["outputOptions"].IsNull ? [] : ToTexts(run["outputOptions"]),
            Plugins = ToTexts(run["plugins"]),
            Inputs = ToList(run["inputs"], input => new InputHash(input[0], input[1], input[2], input[3], input[4])),
            Rig = ToRig(run),
            World = ToWorld(run["world"]),
            Skeletons = SkeletonDocuments.ToSkeletons(run["skeletons"]),
            Faults = run["faults"].IsNull ? [] : ToTexts(run["faults"]),
            Refinement = RefinementDocuments.ToRefinement(run["refinement"]),
            Total = run["total"],
            Done = run["done"],
            Counts = new(ToNamed(run["counts"])),
            Medians = new(ToNamed(run["medians"])),
            TrackCount = run["nextTrack"],
            OldFrames = run[run.ContainsKey("oldFrames") ? "oldFrames" : "done"],
            HasEveryDocument = run["everyDocument"] == true,
        };

    public static BsonDocument From(string runId, Labels labels) =>
        new()
        {
            ["_id"] = runId,
            ["name"] = labels.Name,
            ["note"] = labels.Note,
            ["tracks"] = new BsonArray(labels.Tracks.All.Select(From)),
        };

    public static Labels ToLabels(BsonDocument labels) =>
        new(labels["name"], labels["note"]) { Tracks = new((labels["tracks"].AsArray ?? []).Select(ToTrackEdit)) };

    private static BsonArray From(TrackEdit edit) =>
        edit switch
        {
            { Into: { } into, From: { } frame } => new(edit.Track, into, frame),
            { Into: { } into } => new(edit.Track, into),
            _ => new(edit.Track, edit.Name),
        };

    private static TrackEdit ToTrackEdit(BsonValue edit) =>
        edit[1].IsNumber
            ? new(edit[0], Name: null, edit[1].AsInt32, edit.AsArray.ElementAtOrDefault(2)?.AsInt64)
            : new(edit[0], edit[1].AsString, Into: null);

    private static BsonArray From(InputHash input) =>
        new(input.Setting, input.Path, input.Files, input.Bytes, input.Sha256);

    private static BsonDocument From(Camera camera) =>
        new()
        {
            ["name"] = camera.Name,
            ["intrinsics"] = Doubles(camera.Intrinsics.ToArray()),
            ["fisheye"] = camera.Lens.IsFisheye,
            ["distortion"] = Doubles(camera.Lens.Coefficients),
            ["width"] = camera.Size?.Width ?? 0,
            ["height"] = camera.Size?.Height ?? 0,
        };

    private static Camera ToCamera(BsonValue camera)
    {
        double[] distortion = ToDoubles(camera["distortion"]);
        return new(camera["name"], Mat3.FromRows(ToDoubles(camera["intrinsics"])))
        {
            Lens = camera["fisheye"].AsBoolean ? Lens.Fisheye(distortion) : Lens.Pinhole(distortion),
            Size = camera["width"].AsInt32 > 0 ? new(camera["width"], camera["height"]) : null,
        };
    }

    private static CameraRig? ToWorld(BsonValue cameras) =>
        cameras.AsArray is { Count: > 0 }
            ? new(ToList(cameras, own => ToCamera(own[0]) with { Pose = ToPose(ToDoubles(own[1])) }))
            : null;

    private static StereoRig ToRig(BsonDocument run)
    {
        var cameras = ToWorld(run["world"])?.Cameras ?? [ToCamera(run["left"]), ToCamera(run["right"])];
        return new(cameras[0], cameras[1], ToPose(ToDoubles(run["pose"])));
    }

    public static BsonArray From(Pose pose) => Doubles([.. pose.Rotation.ToArray(), .. Parts(pose.Translation)]);

    public static Pose ToPose(double[] numbers) => new(Mat3.FromRows(numbers.AsSpan(0, 9)), VectorAt(numbers, 9));

    private static double[] Parts(Vec3 vector) => [vector.X, vector.Y, vector.Z];

    private static Vec3 VectorAt(double[] numbers, int first) =>
        new(numbers[first], numbers[first + 1], numbers[first + 2]);
}
