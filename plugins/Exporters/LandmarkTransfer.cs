namespace HotPot.Exporters;

/// <summary>
/// A landmark, where it lies in the other image and in the left camera's frame, and its partner there if it has one.
/// </summary>
internal readonly record struct PlacedLandmark(Landmark Source, Pixel Target, Vec3 Position, Landmark? Partner);

/// <summary>
/// Places all landmarks of a matched object in the other image. The matched ones give a smooth surface of inverse
/// depth, which the others are taken to lie on. What still separates the matched ones from their partners (lag,
/// calibration error) is fitted too, and added.
/// </summary>
internal static class LandmarkTransfer
{
    public static List<PlacedLandmark> Place(StereoRig rig, FrameResult frame, ObjectMatch objects, bool fromLeft)
    {
        var (own, other, seen) = fromLeft ? (frame.Left, frame.Right, rig) : (frame.Right, frame.Left, rig.Swapped());
        var range = own.PointsOf(fromLeft ? objects.Left : objects.Right);
        var partners = frame
            .PointsOf(objects)
            .Select(match =>
                (Own: fromLeft ? match.Left : match.Right, Other: fromLeft ? match.Right : match.Left, match.Confidence)
            )
            .ToList();
        var anchors = partners
            .Select(pair =>
                (
                    pair.Own,
                    pair.Other,
                    pair.Confidence,
                    Depth: seen.Triangulate(own.Ray(pair.Own), other.Ray(pair.Other)).Z
                )
            )
            .Where(anchor => anchor.Depth > 0)
            .ToList();
        if (anchors.Count == 0)
            return [];

        var surface = new SmoothSurface(
            [.. Enumerable.Range(range.Start, range.Count).Select(k => own[k].Pixel)],
            [.. anchors.Select(anchor => anchor.Own - range.Start)],
            [.. anchors.Select(anchor => 0.05 + anchor.Confidence)]
        );
        double[] inverseDepths = surface.Fit([.. anchors.Select(anchor => 1 / anchor.Depth)]);
        Vec3[] positions =
        [
            .. inverseDepths.Select((inverse, k) => own.Ray(range.Start + k) / (inverse > 0 ? inverse : double.NaN)),
        ];
        Pixel[] projected = Array.ConvertAll(positions, position =>
            other.Camera.Project(seen.LeftToRight.Apply(position))
        );
        double[] Correction(Func<Pixel, double> axis) =>
            surface.Fit([
                .. anchors
                    .Select(anchor => axis(other[anchor.Other].Pixel) - axis(projected[anchor.Own - range.Start]))
                    .Select(miss => double.IsFinite(miss) ? miss : 0),
            ]);
        double[] dx = Correction(pixel => pixel.X);
        double[] dy = Correction(pixel => pixel.Y);

        var partnerOf = partners.ToDictionary(pair => pair.Own, pair => (Landmark?)other[pair.Other]);
        return
        [
            .. projected.Select(
                (pixel, k) =>
                    new PlacedLandmark(
                        own[range.Start + k],
                        new(pixel.X + dx[k], pixel.Y + dy[k]),
                        fromLeft ? positions[k] : seen.LeftToRight.Apply(positions[k]),
                        partnerOf.GetValueOrDefault(range.Start + k)
                    )
            ),
        ];
    }
}
