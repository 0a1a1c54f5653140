using HotPot.Host.Skeletons;
using HotPot.Host.Store.Layouts;

namespace HotPot.Host.Store;

/// <summary>A run as it stood when it was looked up.</summary>
/// <param name="track">
/// The tracking stage. An unfinished run has no stored tracks, and is tracked for the occasion.
/// </param>
internal sealed class StoredRun(Database database, RunRecord record, Labels labels, Func<StoredRun, TrackLayer> track)
    : Run
{
    private List<FrameSummary>? summaries;
    private TrackLayer? trackLayer;

    public RunRecord Record => record;

    public Labels Labels => labels;

    public RunReader Reader => field ??= new(database, record, UnpackUntracked);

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
    public PairOfViews Pair
    {
        get => field ??= CameraSet.Pair(0, 1);
        private init;
    }

    /// <summary>There are only two cameras, so there is no pair to choose.</summary>
    public bool HasOnePair => CameraSet.Count == 2;

    /// <summary>The user knows which two cameras are shown.</summary>
    public bool IsPairChosen
    {
        get => field || HasOnePair;
        private init;
    }

    public override StereoRig Rig => Pair.Rig;

    public override CameraRig Cameras => CameraSet.World;

    public override Lesson? Lesson => field ??= Reader.Lesson();

    public override Skeleton? Skeleton => Naming.Skeleton;

    public override int FrameCount => record.Done;

    public override IReadOnlyList<TrackSummary> Tracks => field ??= ListTracks();

    public override IReadOnlyDictionary<int, string> TrackNames => labels.Tracks.Names;

    public override IReadOnlyList<string> Faults => record.Faults;

    public override IReadOnlyList<string> Corrections => record.Refinement?.Remarks ?? [];

    /// <summary>The tracker's own numbers, before the user's joins.</summary>
    public TrackLayer TrackLayer => trackLayer ??= ReadTrackLayer();

    internal override IReadOnlyList<CameraMove> Moves => record.Refinement?.Moves ?? [];

    private RunSkeleton Naming => field ??= new(record.Skeletons, Lesson, Cameras);

    private CameraSet CameraSet => field ??= CameraSet.Of(record.Rig!, record.World);

    /// <summary>Whether nothing has happened to the run between two look-ups.</summary>
    public bool IsSameAs(StoredRun other) =>
        Id == other.Id && FrameCount == other.FrameCount && Status == other.Status && Labels == other.Labels;

    /// <summary>The same run, with these skeletons in place of its own where they are not null.</summary>
    public StoredRun With(IReadOnlyList<Skeleton?> skeletons) =>
        new(
            database,
            record with
            {
                Skeletons = [.. skeletons.Select((own, view) => own ?? record.Skeletons.ElementAtOrDefault(view))],
            },
            labels,
            track
        );

    /// <summary>The same run of three or more views, showing another two.</summary>
    public StoredRun Between(int left, int right) =>
        new(database, record, labels, track)
        {
            Pair = CameraSet.Pair(left, right),
            IsPairChosen = true,
            summaries = summaries,
            trackLayer = trackLayer,
        };

    /// <param name="names">LEFT,RIGHT; null for the first two.</param>
    public StoredRun Between(string? names)
    {
        if (names is null)
            return this;
        List<string> known = [.. Cameras.Cameras.Select(camera => camera.Name)];
        if (HasOnePair)
            throw new InputException($"run {Id} has only two cameras", "Leave out --pair.");
        int[] views = Array.ConvertAll(names.Split(',', StringSplitOptions.TrimEntries), known.IndexOf);
        if (views is [>= 0 and var left, >= 0 and var right] && left != right)
            return Between(left, right);
        throw new InputException(
            $"'{names}' are not two views of run {Id}",
            $"Give --pair two of {string.Join(", ", known)}, as in {known[0]},{known[1]}."
        );
    }

    public override IReadOnlyList<FrameSummary> Summaries() => summaries ??= Reader.Summaries();

    public override FrameResult FrameAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)FrameCount, nameof(index));
        return Unpack(Reader.FrameAt(index), index);
    }

    public override IEnumerable<FrameResult> Frames() =>
        Reader.Frames().Select((frame, position) => Unpack(frame, position));

    /// <summary>
    /// The centres of each frame's groups. They are far cheaper than the frames, unless those are of an older format.
    /// </summary>
    public IEnumerable<GroupCentre[]> Centres()
    {
        var oldFrames = Reader.Frames().Take(record.OldFrames).Select(UnpackUntracked);
        return oldFrames.Select(frame => GroupCentre.Of(frame.Groups)).Concat(Reader.Centres());
    }

    /// <summary>The frames as they are stored, for copying them to another run.</summary>
    public IEnumerable<PackedFrame> PackedFrames() =>
        Reader.Frames().Zip(Summaries(), Centres()).Select(own => new PackedFrame(own.First, own.Second, own.Third));

    public IEnumerable<FrameResult> FailedFrames()
    {
        if (Values[Figure.FailedFrames] == 0)
            return [];
        return Summaries().Index().Where(frame => frame.Item.Failed).Select(frame => FrameAt(frame.Index));
    }

    public TransferModel? ReadTransferModel() => Reader.TransferModel();

    public FrameResult UnpackUntracked(FrameBytes frame) => Unpack(frame, tracks: null);

    private Figures AllFigures()
    {
        var figures = record.Counts.WithRates();
        figures.Add(record.Medians);
        int tracks = record.IsClosed || record.HasTracksInFrames ? record.TrackCount : TrackLayer.Count;
        figures[Figure.Tracks] = tracks - labels.Tracks.JoinCount;
        return figures;
    }

    private TrackLayer ReadTrackLayer()
    {
        if (record.HasTracksInFrames)
            return new([.. Reader.Frames().Select(OldFrameLayout.Tracks)]);
        return record.IsClosed ? Reader.Tracks() : track(this);
    }

    private List<TrackSummary> ListTracks()
    {
        var tracks = TrackLayer.Frames.Select(own => own.Select(labels.Tracks.Resolve));
        return TrackListing.Of(Summaries().Select(frame => frame.Frame).Zip(tracks), labels.Tracks);
    }

    private FrameResult Unpack(FrameBytes frame, int position)
    {
        int[] tracks = record.HasTracksInFrames ? OldFrameLayout.Tracks(frame) : TrackLayer.Frames[position];
        var result = Unpack(frame, Array.ConvertAll(tracks, labels.Tracks.Resolve));
        return record.Skeletons.Any(skeleton => skeleton is not null) ? Naming.Named(result) : result;
    }

    private FrameResult Unpack(FrameBytes bytes, int[]? tracks)
    {
        if (bytes.OldObjects is { } old)
        {
            var objects = OldFrameLayout.Objects(old).Select((match, k) => match with { Track = tracks?[k] ?? 0 });
            return OldFrameLayout.Unpack(bytes.Data, [.. objects], Cameras, Pair);
        }

        var frame = FrameLayout.Unpack(bytes.Data, record.World?.Cameras ?? [Rig.Left, Rig.Right]);
        return Pair.Show(
            frame with
            {
                Groups = [.. frame.Groups.Select((group, k) => group with { Track = tracks?[k] ?? 0 })],
            }
        );
    }
}
