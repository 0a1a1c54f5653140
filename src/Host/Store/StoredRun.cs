using HotPot.Host.Records;
using LiteDB;

namespace HotPot.Host.Store;

/// <summary>A run as it stood when it was looked up.</summary>
internal sealed class StoredRun(Database database, RunRecord record, Labels labels) : Run
{
    // Frames are read in batches of about this size, as far as those before tell.
    private const int BytesEachRead = 8 << 20;
    private const int FirstBatch = 8;
    private const int LargestBatch = 256;

    private List<FrameSummary>? summaries;

    public RunRecord Record => record;

    public Labels Labels => labels;

    /// <summary>The database, for messages.</summary>
    public string Place => database.Shown;

    /// <summary><see cref="Figures"/>, to be read by <see cref="Figure"/> rather than by name.</summary>
    public Figures Values => field ??= AllFigures();

    public override string Id => record.Id;

    public override string Name => labels.Name;

    public override string Note => labels.Note;

    public override DateTime StartedUtc => record.StartedUtc;

    public override string Status => record.Status;

    public override IReadOnlyDictionary<string, string> Settings => field ??= record.Settings.ByName();

    public override IReadOnlyDictionary<string, double> Figures => Values.ByName;

    /// <summary>The two cameras whose pairs the frames show.</summary>
    public PairOfViews Pair { get; private init; } = new(0, 1, record.Rig!);

    public bool IsPairChosen { get; private init; }

    public override StereoRig Rig => Pair.Rig;

    public override CameraRig Cameras =>
        field ??= record.World
            ?? new([Rig.Left with { Pose = Pose.Identity }, Rig.Right with { Pose = Rig.LeftToRight }]);

    public override Lesson? Lesson => field ??= ReadLesson();

    public override int FrameCount => record.Done;

    public override IReadOnlyList<TrackSummary> Tracks => field ??= ReadTracks();

    public override IReadOnlyDictionary<int, string> TrackNames => labels.Tracks.Names;

    /// <summary>Whether nothing has happened to the run between two look-ups.</summary>
    public bool IsSameAs(StoredRun other) =>
        Id == other.Id && FrameCount == other.FrameCount && Status == other.Status && Labels == other.Labels;

    /// <summary>The same run of three or more views, showing another two.</summary>
    public StoredRun Between(int left, int right) =>
        new(database, record, labels)
        {
            Pair = new(left, right, Cameras.Pair(left, right)),
            IsPairChosen = true,
            summaries = summaries,
        };

    /// <param name="names">LEFT,RIGHT; null for the first two.</param>
    public StoredRun Between(string? names)
    {
        if (names is null)
            return this;
        List<string> known = [.. Cameras.Cameras.Select(camera => camera.Name)];
        if (!record.HasManyViews)
            throw new InputException($"run {Id} has only two cameras", "Leave out --pair.");
        int[] views = Array.ConvertAll(names.Split(',', StringSplitOptions.TrimEntries), known.IndexOf);
        if (views is [>= 0 and var left, >= 0 and var right] && left != right)
            return Between(left, right);
        throw new InputException(
            $"'{names}' are not two views of run {Id}",
            $"Give --pair two of {string.Join(", ", known)}, as in {known[0]},{known[1]}."
        );
    }

    public override IReadOnlyList<FrameSummary> Summaries() => summaries ??= ReadSummaries();

    public override FrameResult FrameAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)FrameCount, nameof(index));
        return Unpack(Read(index, 1)[0]);
    }

    public override IEnumerable<FrameResult> Frames() => Documents().Select(Unpack);

    public IEnumerable<FrameResult> FailedFrames()
    {
        if (Values[Figure.FailedFrames] == 0)
            return [];
        return Summaries().Index().Where(frame => frame.Item.Failed).Select(frame => FrameAt(frame.Index));
    }

    public TransferModel? ReadTransferModel()
    {
        var document = database.Read(data => data.One(Collections.Transfers, Id));
        return document is null ? null : TransferDocuments.ToModel(document);
    }

    private Lesson? ReadLesson()
    {
        var document = database.Read(data => data.One(Collections.Lessons, Id));
        return document is null ? null : LessonDocuments.ToLesson(document);
    }

    private Figures AllFigures()
    {
        var figures = record.Counts.WithRates();
        figures.Add(record.Medians);
        figures[Figure.Tracks] = record.Tracking.NextId - labels.Tracks.JoinCount;
        return figures;
    }

    private List<FrameSummary> ReadSummaries()
    {
        var batches = database.Read(data => data.Within(Collections.Summaries, ShortId.Keys(Id, 0, FrameCount)));
        return [.. batches.SelectMany(batch => SummaryLayout.Unpack(batch["data"].AsBinary)).Take(FrameCount)];
    }

    private List<TrackSummary> ReadTracks()
    {
        var tracks = Documents().Select(frame => ObjectsIn(frame).Select(match => match.Track));
        return TrackListing.Of(Summaries().Select(frame => frame.Frame).Zip(tracks), labels.Tracks);
    }

    private IEnumerable<BsonDocument> Documents()
    {
        int first = 0;
        int count = FirstBatch;
        while (first < FrameCount)
        {
            var batch = Read(first, Math.Min(count, FrameCount - first));
            foreach (var frame in batch)
                yield return frame;
            first += batch.Count;
            count = Math.Clamp(BytesEachRead / batch.Max(frame => frame["data"].AsBinary.Length), 1, LargestBatch);
        }
    }

    private ObjectMatch[] ObjectsIn(BsonDocument frame)
    {
        var stored = FrameLayout.UnpackObjects(frame["objects"].AsBinary);
        return Array.ConvertAll(stored, match => match with { Track = labels.Tracks.Resolve(match.Track) });
    }

    private List<BsonDocument> Read(int first, int count)
    {
        var found = database.Read(data => data.Within(Collections.Frames, ShortId.Keys(Id, first, count)));
        if (found.Count != count)
            throw new IOException($"{Place}: frames of run {Id} are gone. It may have been deleted meanwhile.");
        return found;
    }

    private FrameResult Unpack(BsonDocument frame)
    {
        byte[] body = frame["data"].AsBinary;
        if (!record.HasManyViews)
            return FrameLayout.Unpack(body, ObjectsIn(frame), Rig);
        return Pair.Show(GroupLayout.Unpack(body, ObjectsIn(frame), Cameras));
    }
}
