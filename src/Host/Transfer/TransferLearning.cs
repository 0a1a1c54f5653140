namespace HotPot.Host.Transfer;

/// <summary>Learns a <see cref="TransferModel"/> from matched frames that are spread over a run.</summary>
internal static class TransferLearning
{
    private const int MostFrames = 96;
    private const int MostPoints = 150_000;
    private const int ObjectsForRelief = 12;

    // With fewer matches, any shape fits.
    private const int LeastToJudge = 12;

    // The terms that are free across the epipolar lines.
    private const int TermsAcross = 3;

    // In pixels: what a detector is taken to have until its matches tell, and what exact data is.
    private const double UsualNoise = 1;
    private const double LeastNoise = 0.02;

    public static TransferModel Learn(Run run)
    {
        var frames = SampleOf(run);
        var directions = Direction.Both(run.Rig);
        List<ObjectPair> PairsOf(Direction direction) =>
            [.. frames.SelectMany(frame => frame.Objects, (frame, match) => new ObjectPair(direction, frame, match))];
        var lefts = PairsOf(directions[0]);
        var rights = PairsOf(directions[1]);
        var model = new TransferModel(ReliefOf(lefts), ReliefOf(rights));
        foreach (var (direction, pairs) in directions.Zip([lefts, rights]))
        {
            var unlike = pairs.FindAll(pair => pair.SurfaceObservation.IsDenseAndSparse());
            bool shareLandmarks = 2 * unlike.Count(pair => IsSurelyPaired(pair, run.Lesson)) > unlike.Count;
            var observations = unlike.Select(pair => pair.SurfaceObservation);
            if (!shareLandmarks && SurfaceLearning.Learn(direction.Rig, observations) is { } surface)
                return model with { Surface = surface, IsDenseLeft = direction.IsFromLeft };
        }

        return model;
    }

    private static List<FrameResult> SampleOf(Run run)
    {
        List<int> matched =
        [
            .. run.Summaries().Index().Where(frame => frame.Item.Objects > 0).Select(frame => frame.Index),
        ];
        if (matched.Count == 0)
            return [];
        // Of many cameras, these two may see none of a frame's objects.
        var spread = matched.Spread(MostFrames).Select(run.FrameAt);
        if (spread.FirstOrDefault(frame => frame.Objects.Count > 0) is not { } first)
            return [];
        bool isAlike =
            2 * Math.Min(Largest(first.Left), Largest(first.Right))
            > Math.Max(Largest(first.Left), Largest(first.Right));
        int room = Math.Clamp(
            MostPoints / (first.Left.Count + first.Right.Count),
            1,
            isAlike ? ObjectsForRelief : MostFrames
        );
        return [.. matched.Spread(room).Select(run.FrameAt)];
    }

    private static int Largest(CameraView view) => view.Objects.Max(set => set.Points.Length);

    // Only a solver that has learned a table says what its pairs are worth over the whole recording.
    private static bool IsSurelyPaired(ObjectPair pair, Lesson? lesson) =>
        lesson is { Tables.Count: > 0 } or { Landmarks.Count: > 0 }
        && 2 * pair.Partners.Count(partner => partner.Confidence >= Confidence.Sure) > pair.OtherSet.Points.Length;

    private static ReliefModel ReliefOf(List<ObjectPair> all)
    {
        List<ObjectPair> pairs = [.. all.FindAll(pair => pair.Distance > 0).Spread(ObjectsForRelief)];
        var dome = new ReliefModel(DepthEachZ: 0, Relief: 0, UsualNoise);
        if (pairs.Count == 0)
            return dome;
        var domes = pairs.ConvertAll(pair => new MatchFit(pair, dome));
        dome = dome with { Noise = NoiseOf(domes) };
        var hypothesis = DepthHypothesis.For(pairs.ConvertAll(pair => pair.Lift(depthEachZ: 1)))[0];
        if (hypothesis.DepthEachZ == 0)
            return dome;
        var byZ = dome with { DepthEachZ = hypothesis.DepthEachZ, Relief = hypothesis.Prior.Means[(int)Term.Relief] };
        if (pairs.Average(pair => pair.Partners.Count) < LeastToJudge)
            return hypothesis.LogOdds > 0 ? byZ : dome;

        var fits = pairs.ConvertAll(pair => new MatchFit(pair, byZ, reliefDeviation: 1));
        double relief = Robust.Median(fits.Select(fit => fit.Fit.Values[(int)Term.Relief]));
        return ResidualAlong(fits) < ResidualAlong(domes) ? byZ with { Relief = relief } : dome;
    }

    private static double ResidualAlong(List<MatchFit> fits) =>
        Robust.Median(fits.SelectMany(fit => fit.Residuals, (_, residual) => Math.Abs(residual.Along)));

    // Depth moves nothing across the epipolar lines, so what is left there is noise.
    private static double NoiseOf(List<MatchFit> fits)
    {
        static double Pixels(MatchFit fit, EpipolarPoint residual) =>
            Math.Abs(residual.Across)
            * fit.PixelsEachSpan
            * Math.Sqrt(fit.Residuals.Length / (double)(fit.Residuals.Length - TermsAcross));
        double median = Robust.Median(
            fits.Where(fit => fit.Residuals.Length > TermsAcross).SelectMany(fit => fit.Residuals, Pixels)
        );
        return double.IsNaN(median) ? UsualNoise : Math.Max(Robust.DeviationPerMedian * median, LeastNoise);
    }
}
