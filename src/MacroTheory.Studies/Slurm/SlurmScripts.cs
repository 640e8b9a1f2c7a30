using MacroTheory.Files.Formats;
using MacroTheory.Files.Slurm;

namespace MacroTheory.Studies.Slurm;

/// <summary>
/// The scripts of one submission. Users' text reaches them only inside single quotes, and never in an #SBATCH line,
/// which has no quoting to rely on.
/// </summary>
internal static class SlurmScripts
{
    /// <summary>
    /// Writes the job and its scripts into a new directory under <c>slurm/</c>, and returns the path of submit.sh.
    /// </summary>
    /// <param name="job">What to run.</param>
    /// <param name="options">The cluster's settings, with the limit of an array filled in.</param>
    public static string Write(SlurmJob job, SlurmOptions options)
    {
        string directory = Enumerable.Range(1, int.MaxValue)
            .Select(number => Path.Combine(job.Folder, "slurm", $"submission-{number}"))
            .First(candidate => !Directory.Exists(candidate));
        string jobFile = Path.GetFullPath(Path.Combine(directory, "job.json"));
        string enter = $"cd {Quote(Environment.CurrentDirectory)} || exit 3";
        string command = string.Join(' ', options.Program.Append(SlurmTask.CommandName).Append(jobFile).Select(Quote));
        Directory.CreateDirectory(Path.Combine(directory, "logs"));
        job.Write(jobFile);
        AtomicFile.WriteText(Path.Combine(directory, "task.sh"), Task(enter, command, options.NoticeSeconds()));
        AtomicFile.WriteText(Path.Combine(directory, "merge.sh"), Merge(enter, command));
        AtomicFile.WriteText(Path.Combine(directory, "submit.sh"), Submit(job.Tasks.Count, options));
        return Path.Combine(directory, "submit.sh");
    }

    public static string Quote(string word) => $"'{word.Replace("'", @"'\''")}'";

    private static string Task(string enter, string command, int noticeSeconds) => $$"""
        #!/bin/bash
        #SBATCH --job-name=macrotheory
        #SBATCH --ntasks=1 --cpus-per-task=1
        #SBATCH --requeue --open-mode=append --signal=B:USR1@{{noticeSeconds}}
        # One realization. The argument is the number of the array's first task.
        {{enter}}

        # USR1 warns of the time limit. TERM comes from scancel, a requeue or pre-emption. Both save the state.
        trap 'out_of_time=1; kill -TERM $pid' USR1
        trap 'kill -TERM $pid' TERM
        {{command}} $(($1 + SLURM_ARRAY_TASK_ID)) &
        pid=$!

        # A trapped signal ends a wait early.
        while wait $pid; status=$?; kill -0 $pid 2>/dev/null; do :; done
        if [[ -n $out_of_time && $status -gt 128 ]]; then
            scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
        fi
        exit $status

        """;

    private static string Merge(string enter, string command) => $$"""
        #!/bin/bash
        #SBATCH --job-name=macrotheory-merge
        #SBATCH --ntasks=1 --cpus-per-task=1
        # Writes scan.csv and the figures, or says which realizations are missing.
        {{enter}}
        exec {{command}} --threads "${SLURM_CPUS_PER_TASK:-1}"

        """;

    private static string Submit(int tasks, SlurmOptions options) => $$"""
        #!/bin/bash
        # Submits the tasks and the job that merges them, and prints the job ids, the merge's last.
        set -e
        cd "$(dirname "$0")"
        options=({{string.Join(' ', options.ForSbatch().Select(Quote))}})
        logs=${PWD//%/%%}/logs    # Slurm expands % anywhere in a log's path
        tasks={{tasks}}
        largest_array={{options.LargestArray}}

        arrays=
        for ((first = 0; first < tasks; first += largest_array)); do
            size=$((tasks - first < largest_array ? tasks - first : largest_array))
            id=$(sbatch --parsable --output="$logs/task-%A_%a.log" "${options[@]}" --array=0-$((size - 1)) task.sh $first)
            arrays+=:${id%%;*}
            echo "${id%%;*}"
        done

        # With afterok, one failed task would leave the merge in the queue for ever.
        id=$(sbatch --parsable --output="$logs/merge-%j.log" "${options[@]}" ${arrays:+--dependency=afterany$arrays} merge.sh)
        echo "${id%%;*}"

        """;
}
