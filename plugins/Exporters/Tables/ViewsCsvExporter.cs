namespace HotPot.Exporters.Tables;

/// <summary>What is matched with nothing has a group, or a landmark, of its own.</summary>
public sealed class ViewsCsvExporter : IPositionsExporter
{
    public string Name => "views";

    public string Description => "A row for each observed point of every camera, with its group and landmark";

    public IReadOnlyList<string> Extensions => [".views.csv"];

    public bool ShowsAllViews => true;

    public void Export(ExportJob job, Stream output, OptionValues options)
    {
        using var rows = new CsvRows(
            output,
            "frame,camera,object,point,group,landmark,track,name,u,v,x,y,z,"
                + "confidence,outvoted,camera_frame,time,track_name,error"
        );
        foreach (var frame in job.Run.Frames())
            new FrameRows(rows, job.Run, frame).Write();
    }

    private sealed class FrameRows(CsvRows rows, Run run, FrameResult frame)
    {
        private readonly IReadOnlyList<CameraView> views = frame.Views;
        private readonly IReadOnlyList<long> numbers = frame.ViewFrames;
        private readonly bool[][] isWritten = [.. frame.Views.Select(view => new bool[view.Count])];
        private int groupNumber;
        private int landmarkNumber;

        public void Write()
        {
            foreach (var group in frame.Groups)
            {
                foreach (var landmark in group.Landmarks)
                {
                    foreach (var (view, point) in Seen(landmark.Points.ToArray()))
                        WriteRow(view, point, group.Track, landmark);
                    landmarkNumber++;
                }

                foreach (var (view, index) in Seen(group.Objects))
                    WriteRest(view, index, group.Track);
                EndGroup();
            }

            foreach (var (view, seen) in views.Index())
            {
                for (int index = 0; index < seen.Objects.Count; index++)
                {
                    WriteRest(view, index, track: null);
                    EndGroup();
                }
            }
        }

        private static IEnumerable<(int View, int Index)> Seen(IEnumerable<int> indices) =>
            indices.Index().Where(own => own.Item != Group.Unseen);

        private void EndGroup()
        {
            groupNumber += landmarkNumber > 0 ? 1 : 0;
            landmarkNumber = 0;
        }

        private void WriteRest(int view, int index, int? track)
        {
            var (start, count) = views[view].PointsOf(index);
            foreach (int point in Enumerable.Range(start, count).Where(point => !isWritten[view][point]))
            {
                WriteRow(view, point, track, landmark: null);
                landmarkNumber++;
            }
        }

        private void WriteRow(int view, int point, int? track, GroupLandmark? landmark)
        {
            var seen = views[view];
            isWritten[view][point] = true;
            rows.Whole(frame.Frame).Text(seen.Camera.Name);
            rows.Name(seen.Objects[seen.ObjectOf(point)].Id).Name(seen[point].Id);
            rows.Whole(groupNumber).Whole(landmarkNumber).Whole(track).Name(landmark?.Id).Add(seen[point].Pixel);
            rows.Add(landmark?.Position ?? Vec3.Nowhere).Add(landmark?.Confidence ?? double.NaN);
            rows.Whole((landmark?.Outvoted >> view) & 1);
            rows.Whole(numbers[view]).Add(frame.Time).TrackName(run, track).Error(landmark?.Error ?? double.NaN);
            rows.End();
        }
    }
}
