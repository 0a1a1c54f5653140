namespace HotPot.Host.Inputs;

/// <summary>What the first frames' coordinates look like, as shares of their points.</summary>
internal readonly record struct CoordinateRange(double SmallShare, double NegativeX, double NegativeY)
{
    private const int FramesLookedAt = 5;

    // Fractions leave [0, 1] for unseen points, but not by this much.
    private const double Small = 4;

    // The share of such points that is worth a warning.
    private const double Odd = 0.1;

    // An x that counts through so many points is no chance.
    private const int LeastCounted = 8;

    public int PointsEachFrame { get; private init; }

    public int ObjectsEachFrame { get; private init; }

    public bool HasConfidence { get; private init; }

    /// <summary>Beside pixels, a third number that stays within 0 and 1 is no depth.</summary>
    public bool HasConfidenceAsZ { get; private init; }

    /// <summary>From point to point, x stays or goes up by one, as frame numbers and ids do.</summary>
    public bool HasCounterAsX { get; private init; }

    public bool IsCentredOnZero => (NegativeX > 0.25 && NegativeY > 0.25) || Math.Max(NegativeX, NegativeY) > 0.5;

    public static CoordinateRange Of(IEnumerable<SourceFrame> frames)
    {
        var first = frames.Where(frame => frame.Objects.Count > 0).Take(FramesLookedAt).ToList();
        var points = first.SelectMany(frame => frame.Objects).SelectMany(set => set.Points.ToArray()).ToList();
        double Share(Func<Landmark, bool> condition) => (double)points.Count(condition) / points.Count;
        static bool Counts((Landmark First, Landmark Second) step) =>
            double.IsInteger(step.First.X) && (step.Second.X - step.First.X) is 0 or 1;
        return new(
            SmallShare: Share(point => Math.Abs(point.X) < Small && Math.Abs(point.Y) < Small),
            NegativeX: Share(point => point.X < 0),
            NegativeY: Share(point => point.Y < 0)
        )
        {
            PointsEachFrame = points.Count / Math.Max(1, first.Count),
            ObjectsEachFrame = first.Sum(frame => frame.Objects.Count) / Math.Max(1, first.Count),
            HasConfidence = points.Exists(point => !double.IsNaN(point.Confidence)),
            HasCounterAsX = points.Count >= LeastCounted && points.Zip(points.Skip(1)).All(Counts),
            HasConfidenceAsZ =
                points.TrueForAll(point => double.IsNaN(point.Confidence) && point.Z is >= 0 and <= 1)
                && points.Exists(point => point.Z > 0 && point.X > Small),
        };
    }

    /// <summary>Says what the coordinates leave of the user's options, and what is odd about them.</summary>
    public void Report(ViewSettings view, LandmarkFiles files)
    {
        // A detector may have seen nothing, but then it has left nothing else that looks like landmarks.
        if (PointsEachFrame == 0 && files.Notes.HasWarned)
            throw new InputException("no landmarks could be read", "Mend what the warning names.", files.Shown);
        if (PointsEachFrame == 0 && files.IsMany)
            files.RefuseIfFirstIsUnread();

        if (PointsEachFrame == 0)
            files.Notes.Warn(files.Shown, "no frame has any landmarks.");
        else if (HasConfidenceAsZ)
            files.Notes.Note("the third number as confidence");
        else if (!HasConfidence && double.IsFinite(view.MinConfidence))
            files.Notes.Warn(
                files.Shown,
                $"its first frames have no confidences, so {KnownSettings.MinConfidence} has no effect on them."
            );
        if (HasCounterAsX)
            files.Notes.Warn(
                files.Shown,
                "what is read as x only counts upwards. If it numbers frames or points, "
                    + "leave it out or give a table with a header such as frame,point,x,y."
            );
        if (view.Units is null && SmallShare > 0.9 && !IsCentredOnZero && Math.Max(NegativeX, NegativeY) > Odd)
            files.Notes.Warn(
                files.Shown,
                "many coordinates are negative. They are read as fractions from 0 to 1; "
                    + $"if they run from -1 to 1, add {KnownSettings.Units.For(view, "centred")}."
            );
    }

    /// <summary>With a K near the identity, small values are the pixels.</summary>
    public bool LooksFractional(Camera camera) => SmallShare > 0.9 && camera.FocalLength > 10;
}
