namespace HotPot.Host.Records;

/// <summary>The costs that a two-camera solver gives.</summary>
/// <param name="OfLandmarks">In the order of <see cref="RigFrame.Landmarks"/>.</param>
/// <param name="OfObjects">
/// Left objects × right objects in row-major order; empty if the solver does not compare objects.
/// </param>
internal sealed record PairCosts(double[] OfLandmarks, double[] OfGroups, IReadOnlyList<ObjectCost> OfObjects);

/// <summary>
/// One moment as all cameras saw it and, once it is matched, its groups. This is the one result that is triangulated,
/// counted and stored. <see cref="PairOfViews"/> shows it as the public <see cref="FrameResult"/>.
/// </summary>
internal sealed record RigFrame(long Number, IReadOnlyList<CameraView> Views)
{
    /// <summary>Each camera's own number for the frame.</summary>
    public IReadOnlyList<long> ViewFrames
    {
        get => field ?? [.. Views.Select(_ => Number)];
        init;
    }

    /// <summary>Each camera's own time in seconds; NaN where it lacks the frame or a clock.</summary>
    public IReadOnlyList<double> ViewTimes
    {
        get => field ?? [.. Views.Select(_ => Time)];
        init;
    }

    /// <summary>The time by which the moment is known.</summary>
    public double Time { get; init; } = double.NaN;

    /// <summary>Why the frame could not be matched; null if it could.</summary>
    public string? Failure { get; init; }

    /// <inheritdoc cref="FrameResult.Lone"/>
    public IReadOnlyList<LoneFrame> Lone { get; init; } = [];

    /// <summary>Their landmarks are consecutive parts of <see cref="Landmarks"/>.</summary>
    public Group[] Groups { get; init; } = [];

    /// <summary>
    /// Those of each group in turn, and then those of no group, which a solver that ignores objects can leave.
    /// </summary>
    public GroupLandmark[] Landmarks { get; init; } = [];

    /// <summary>Null unless one two-camera solver gave the result.</summary>
    public PairCosts? Costs { get; init; }

    /// <summary>The landmarks and the numbers of a frame's left and right camera, without its matches.</summary>
    public static RigFrame Unmatched(FrameResult pair) =>
        new(pair.Frame, [pair.Left, pair.Right])
        {
            ViewFrames = [pair.Frame, pair.RightFrame],
            Time = pair.Time,
            Failure = pair.Failure,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RigFrame WithGroups(IReadOnlyList<Group> groups)
    {
        var landmarks = new GroupLandmark[groups.Sum(group => group.Landmarks.Count)];
        var own = new Group[groups.Count];
        int count = 0;
        for (int k = 0; k < own.Length; k++)
        {
            var given = groups[k].Landmarks;
            own[k] = groups[k] with { Landmarks = new ArraySegment<GroupLandmark>(landmarks, count, given.Count) };
            for (int j = 0; j < given.Count; j++)
                landmarks[count + j] = given[j];
            count += given.Count;
        }

        return this with
        {
            Groups = own,
            Landmarks = landmarks,
        };
    }

    /// <summary>Without the other landmarks, and without the groups that thereby lose their last.</summary>
    public RigFrame Keeping(bool[] isKept)
    {
        if (!isKept.Contains(false))
            return this;
        GroupLandmark[] landmarks = [.. Landmarks.Where((_, k) => isKept[k])];
        List<Group> groups = [];
        List<double> groupCosts = [];
        int before = 0;
        int first = 0;
        foreach (var (k, group) in Groups.Index())
        {
            int count = isKept.AsSpan(before, group.Landmarks.Count).Count(true);
            if (count > 0)
            {
                groups.Add(group with { Landmarks = new ArraySegment<GroupLandmark>(landmarks, first, count) });
                groupCosts.Add(Costs?.OfGroups[k] ?? 0);
            }

            before += group.Landmarks.Count;
            first += count;
        }

        var costs = Costs is null
            ? null
            : new PairCosts([.. Costs.OfLandmarks.Where((_, k) => isKept[k])], [.. groupCosts], Costs.OfObjects);
        return this with { Groups = [.. groups], Landmarks = landmarks, Costs = costs };
    }
}
