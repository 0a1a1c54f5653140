using HotPot.Host.Skeletons;
using HotPot.Host.Store.Layouts;

namespace HotPot.Host.Store;

/// <summary>A run as it stood when it was looked up.</summary>
internal sealed class StoredRun(Database database, RunRecord record, Labels labels, RunStages stages) : Run
{
    private List<FrameSummary>? summaries;
    private TrackLayer? trackLayer;
    private FramePace? pace;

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

    /// <summary>The tracker's own numbers, before the user's edits.</summary>
    public TrackLayer TrackLayer => trackLayer ??= ReadTrackLayer();

    internal override IReadOnlyList<CameraMove> Moves => record.Refinement?.Moves ?? [];

    /// <summary>Where the cameras stand.</summary>
    public Vec3[] CameraCentres => [.. Cameras.Cameras.Select(camera => camera.Pose!.Centre)];

    public bool AreStills => !record.HasTracksInFrames && TrackLayer.AreStills;

    /// <summary>Those that the user's edits have not settled, under the tracks' present numbers.</summary>
    public IEnumerable<Doubt> Doubts =>
        record.HasTracksInFrames ? [] : TrackLayer.Doubts.Select(labels.Tracks.Resolve).OfType<Doubt>();

    internal override FramePace Pace =>
        pace ??= FramePace.Of(Summaries().Zip(Centres(), (frame, centres) => (frame.Frame, centres.Time)));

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
            stages
        );

    /// <summary>The same run of three or more views, showing another two.</summary>
    public StoredRun Between(int left, int right) =>
        new(database, record, labels, stages)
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

    public override IEnumerable<TrajectoryFrame> Trajectories(Smoothing? smoothing = null) =>
        stages.Trajectories(this, smoothing ?? new());

    /// <summary>They are far cheaper than the frames, unless those are of an older format.</summary>
    public IEnumerable<FrameCentres> Centres()
    {
        var oldFrames = Reader.Frames().Take(record.OldFrames).Select(UnpackUntracked);
        return oldFrames.Select(FrameCentres.Of).Concat(Reader.Centres());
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

    public FrameResult UnpackUntracked(FrameBytes frame) => Unpack(frame, tracksIn: null);

    private Figures AllFigures()
    {
        var figures = record.Counts.WithRates();
        figures.Add(record.Medians);
        int tracks = record.IsClosed || record.HasTracksInFrames ? record.TrackCount : TrackLayer.Count;
        figures[Figure.Tracks] = tracks + labels.Tracks.AddedTracks;
        return figures;
    }

    private TrackLayer ReadTrackLayer()
    {
        if (record.HasTracksInFrames)
            return new([.. Reader.Frames().Select(OldFrameLayout.Tracks)]);
        return record.IsClosed ? Reader.Tracks() : stages.Track(this);
    }

    private List<TrackSummary> ListTracks() =>
        TrackListing.Of(Summaries().Select(frame => frame.Frame).Zip(TrackLayer.Frames), labels.Tracks);

    private FrameResult Unpack(FrameBytes frame, int position)
    {
        int[] tracks = record.HasTracksInFrames ? OldFrameLayout.Tracks(frame) : TrackLayer.Frames[position];
        var result = Unpack(frame, number => Array.ConvertAll(tracks, own => labels.Tracks.Resolve(own, number)));
        return record.Skeletons.Any(skeleton => skeleton is not null) ? Naming.Named(result) : result;
    }

    private FrameResult Unpack(FrameBytes bytes, Func<long, int[]>? tracksIn)
    {
        RigFrame Tracked(RigFrame frame) => tracksIn is null ? frame : TrackedGroups.Of(frame, tracksIn(frame.Number));

        if (bytes.OldObjects is not { } old)
            return Pair.Show(Tracked(FrameLayout.Unpack(bytes.Data, record.World?.Cameras ?? [Rig.Left, Rig.Right])));
        if (!HasOnePair)
            return Pair.Show(Tracked(OldFrameLayout.UnpackGroups(bytes.Data, old, Cameras)));
        var pairs = OldFrameLayout.UnpackPairs(bytes.Data, old, Rig);
        return tracksIn is null ? pairs : TrackedGroups.Of(pairs, tracksIn(pairs.Frame));
    }
}
