namespace HotPot.Geometry.Association;

/// <summary>
/// Groups from the matchings of pairs of cameras: first the objects, then the points within each group.
/// </summary>
internal sealed class PairedGroups(CameraRig rig)
{
    public ViewPairs Pairs { get; } = new(rig, RigTuning.Default.Neighbours);

    /// <summary>The pairs' lessons as the data of one.</summary>
    public static void Pack(BinaryWriter writer, IEnumerable<Lesson> lessons)
    {
        foreach (var lesson in lessons)
        {
            writer.Write(lesson.Data.Length);
            writer.Write(lesson.Data.Span);
            writer.Write(lesson.Tables.Count);
            foreach (var table in lesson.Tables)
            {
                writer.Write(table.Name);
                writer.WriteIds([.. table.Pairs.Select(pair => pair.Left)]);
                writer.WriteIds([.. table.Pairs.Select(pair => pair.Right)]);
                foreach (var pair in table.Pairs)
                    writer.Write(pair.Probability);
                writer.WriteIds(table.LeftAlone);
                writer.WriteIds(table.RightAlone);
            }
        }
    }

    public Lesson[] Unpack(BinaryReader reader)
    {
        LandmarkTable ReadTable() =>
            new(
                reader.ReadString(),
                [
                    .. reader
                        .ReadIds()
                        .Zip(reader.ReadIds(), (left, right) => new LandmarkPair(left, right, reader.ReadDouble())),
                ]
            )
            {
                LeftAlone = reader.ReadIds(),
                RightAlone = reader.ReadIds(),
            };
        return
        [
            .. Pairs.All.Select(_ => new Lesson
            {
                Data = reader.ReadBytes(reader.ReadInt32()),
                Tables = reader.ReadList(ReadTable),
            }),
        ];
    }

    /// <param name="solve">Given the index of a pair of views. Its answer has the objects, and all confidences.</param>
    public List<Group> Solve(GroupProblem problem, Func<int, MatchProblem, Matching> solve)
    {
        var objects = new Ballot(rig, view => problem.Views[view].Objects.Count);
        var points = new Ballot(rig, view => problem.Views[view].Count);
        foreach (var (k, (left, right)) in Pairs.All.Index())
        {
            if (problem.Views[left].Count == 0 || problem.Views[right].Count == 0)
                continue;
            var matching = solve(k, problem.Between(left, right));
            objects.Add(left, right, matching.Objects!);
            points.Add(left, right, matching.Points);
        }

        var grouped = objects.Count(Pairs);
        int[] groupOfObject = new int[objects.Views.Count];
        Array.Fill(groupOfObject, Group.Unseen);
        foreach (var (group, cluster) in grouped.Index())
            cluster.Items.ForEach(item => groupOfObject[item] = group);
        int GroupOf(int point)
        {
            var (view, index) = points.PlaceOf(point);
            return groupOfObject[objects.ItemOf(view, problem.Views[view].ObjectOf(index))];
        }

        points.Votes.RemoveAll(vote => GroupOf(vote.First) != GroupOf(vote.Second));
        var landmarks = points.Count(Pairs).ToLookup(cluster => GroupOf(cluster.Items[0]));
        GroupLandmark LandmarkOf(Cluster cluster) => Named(problem, points.IndicesOf(cluster), cluster.Support);
        var groups = grouped.Select(
            (cluster, k) => new Group(objects.IndicesOf(cluster), [.. landmarks[k].Select(LandmarkOf)], cluster.Support)
        );
        return [.. groups.Where(group => group.Landmarks.Count > 0)];
    }

    /// <summary>By the id that all views give it, or else by the first camera that sees it.</summary>
    public GroupLandmark Named(GroupProblem problem, int[] points, double confidence)
    {
        int[] views = [.. rig.InNameOrder.Where(view => points[view] != Group.Unseen)];
        Id IdIn(int view) => problem.Views[view][points[view]].Id;
        var id = IdIn(views[0]);
        bool isPlain = views[0] == rig.InNameOrder[0] || views.All(view => IdIn(view) == id);
        return new(isPlain ? id : Id.Parse($"{rig.Cameras[views[0]].Name}:{id}"), points, confidence);
    }

    // The items of all views are numbered through, in the order of the cameras' names.
    private sealed class Ballot
    {
        private readonly int[] starts;

        public Ballot(CameraRig rig, Func<int, int> countIn)
        {
            starts = new int[rig.Cameras.Count];
            foreach (int view in rig.InNameOrder)
            {
                starts[view] = Views.Count;
                Views.AddRange(Enumerable.Repeat(view, countIn(view)));
            }
        }

        public List<int> Views { get; } = [];

        public List<Vote> Votes { get; } = [];

        public int ItemOf(int view, int index) => starts[view] + index;

        public (int View, int Index) PlaceOf(int item) => (Views[item], item - starts[Views[item]]);

        public void Add(int left, int right, IEnumerable<Pair> pairs) =>
            Votes.AddRange(
                pairs.Select(pair => new Vote(ItemOf(left, pair.Left), ItemOf(right, pair.Right), pair.Confidence))
            );

        public List<Cluster> Count(ViewPairs pairs) => Consensus.Of(Views, Votes, pairs.Has);

        public int[] IndicesOf(Cluster cluster)
        {
            int[] indices = [.. starts.Select(_ => Group.Unseen)];
            foreach (var (view, index) in cluster.Items.Select(PlaceOf))
                indices[view] = index;
            return indices;
        }
    }
}
