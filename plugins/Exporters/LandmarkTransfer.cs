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
        var own = fromLeft ? frame.Left : frame.Right;
        var other = fromLeft ? frame.Right : frame.Left;
        var seen = fromLeft ? rig : rig.Swapped();
        var range = own.PointsOf(fromLeft ? objects.Left : objects.Right);
        Anchor AnchorOf(PointMatch match)
        {
            int source = fromLeft ? match.Left : match.Right;
            int target = fromLeft ? match.Right : match.Left;
            return new(source, target, match.Confidence, seen.Triangulate(own.Ray(source), other.Ray(target)).Z);
        }

        var partners = frame.PointsOf(objects).Select(AnchorOf).ToList();
        var anchors = partners.FindAll(anchor => anchor.Depth > 0);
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
        double[] Correction(Func<Pixel, double> axis)
        {
            double Miss(Anchor anchor) => axis(other[anchor.Other].Pixel) - axis(projected[anchor.Own - range.Start]);
            return surface.Fit([.. anchors.Select(Miss).Select(miss => double.IsFinite(miss) ? miss : 0)]);
        }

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

    private readonly record struct Anchor(int Own, int Other, double Confidence, double Depth);
}
