namespace HotPot.Host.Calibrating.Auditing;

/// <summary>Finds the frames in which a camera only repeats its image while the others see motion.</summary>
internal static class FreezeSearch
{
    // Fewer repeats are those of a slow camera that is saved at a higher rate.
    private const int FewestRepeats = 5;

    // Of the other cameras' usual motion. A detector that smooths its points never quite comes to rest. The noise of a
    // video's compression is greater still, and then the frames must also fit so many times worse than the rest.
    private const double MostShare = 0.02;
    private const double MostShareIfUnfit = 0.25;
    private const double LeastMisfit = 3;

    /// <summary>For each view. Such a stretch that reaches the last frame that was read goes on to the end.</summary>
    public static Stretch[][] Run(CorrectedRig rig)
    {
        var exact = StillAlone(rig.Sampled.Views, MostShare);
        bool IsUnfit(int view, Stretch frames)
        {
            double usual = LeastMisfit * rig.GapOf(view, frame => !frames.Contains(frame));
            return rig.GapOf(view, frames.Contains) > Math.Max(usual, rig.PairsOf(view).Min(pair => pair.MostGap) / 2);
        }
        Stretch[] Of(Stretch[] nearly, int view)
        {
            Stretch[] unfit = Array.FindAll(nearly, frames =>
                !Array.Exists(exact[view], own => frames.Contains(own.First)) && IsUnfit(view, frames)
            );
            return [.. exact[view].Concat(unfit).OrderBy(frames => frames.First)];
        }

        return [.. StillAlone(rig.Sampled.Views, MostShareIfUnfit).Select(Of)];
    }

    private static Stretch[][] StillAlone(SampledView[] views, double share)
    {
        double[][] motions =
        [
            .. views.Select(view =>
                view.Frames.Select(frame => frame.View.Camera.FocalLength * frame.Displacement.Longest).ToArray()
            ),
        ];
        double[] usual = Array.ConvertAll(motions, own => Robust.Median(own.Where(double.IsFinite)));
        double LimitOf(int view) =>
            double.MaxNumber(0, share * Robust.Median(usual.Where((_, other) => other != view)));
        List<Stretch>[] still = [.. views.Select(view => RunsOf(view, motions[view.Index], LimitOf(view.Index)))];

        // Where the others stand still too, it is the scene that does.
        bool IsAlone(SampledView view, Stretch frames)
        {
            double middle = (view.TimeOf(frames.First) + view.TimeOf(frames.Last)) / 2;
            bool IsStill(SampledView other) =>
                still[other.Index].Exists(own => own.Contains(other.Given.Numbers[other.Given.Nearest(middle)]));
            return 2 * views.Count(other => other != view && IsStill(other)) < views.Length - 1;
        }

        return [.. views.Select(view => still[view.Index].Where(frames => IsAlone(view, frames)).ToArray())];
    }

    private static List<Stretch> RunsOf(SampledView view, double[] motions, double limit)
    {
        List<Stretch> runs = [];
        int first = 0;
        for (int k = 0; k <= motions.Length; k++)
        {
            if (k < motions.Length && motions[k] <= limit)
                continue;
            if (k - first >= FewestRepeats)
                runs.Add(
                    new(
                        view.Frames[first].Number,
                        k == motions.Length ? view.Given.Numbers[^1] : view.Frames[k - 1].Number
                    )
                );
            first = k + 1;
        }

        return runs;
    }
}
