namespace HotPot.Host.Matching.Errors;

/// <summary>What the summary says of an error model.</summary>
internal static class ErrorText
{
    private const int MostListed = 4;

    public static IEnumerable<string> Remarks(ErrorModel model, CameraRig rig)
    {
        var doubting = model.Detectors.Zip(rig.Cameras).Where(own => double.IsFinite(own.First.DoubtedBelow));
        string[] limits = [.. doubting.Select(own => $"{own.First.DoubtedBelow:G2} in {own.Second.Name}")];
        if (limits.Length > 0)
            yield return $"points are mostly wrong, and left out, under a confidence of {string.Join(", ", limits)}";

        var frequent = model
            .SwapRates.Where(own => own.Value > 2 * ErrorTuning.UsualOutlierRate)
            .OrderByDescending(own => own.Value);
        string[] swaps =
        [
            .. frequent.Take(MostListed).Select(own => $"{own.Key.Item1} with {own.Key.Item2} in {own.Value:P0}"),
        ];
        if (swaps.Length > 0)
            yield return $"a camera swaps {string.Join(", ", swaps)} of the objects";
    }
}
