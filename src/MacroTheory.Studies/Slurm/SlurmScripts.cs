using MacroTheory.Files.Formats;
using MacroTheory.Files.Slurm;

namespace MacroTheory.Studies.Slurm;

/// <summary>
/// The scripts of one submission. Users' text reaches them only inside single quotes, and never in an #SBATCH line,
/// which has no quoting to rely on.
/// </summary>
internal static class SlurmScripts
{
    private const string Subfolder = "slurm";

    /// <summary>
    /// Where submit.sh logs each job that Slurm accepts: ID, or ID;CLUSTER on another cluster than the local one.
    /// </summary>
    private const string JobLog = "jobs.log";

    /// <summary>
    /// Writes the job and its scripts into a new directory under <c>slurm/</c>, and returns the path of submit.sh.
    /// </summary>
    /// <param name="job">What to run.</param>
    /// <param name="options">The cluster's settings, with the limit of an array filled in.</param>
    /// <param name="simulates">Whether the tasks are realizations, which can resume, rather than points of the theory.</param>
    public static string Write(SlurmJob job, SlurmOptions options, bool simulates)
    {
        Array.ForEach(Submissions(job.Folder), AtomicFile.RemoveLeftovers);
        string directory = Enumerable.Range(1, int.MaxValue)
            .Select(number => Path.Combine(job.Folder, Subfolder, $"submission-{number}"))
            .First(candidate => !Path.Exists(candidate));
        string jobFile = Path.GetFullPath(Path.Combine(directory, "job.json"));
        string enter = $"cd {Quote(Environment.CurrentDirectory)} || exit 3";
        string command = string.Join(' ', options.Program.Append(SlurmTask.CommandName).Append(jobFile).Select(Quote));
        Directory.CreateDirectory(Path.Combine(directory, "logs"));
        job.Write(jobFile);
        string task = simulates ? RealizationTask(enter, command, options.NoticeSeconds()) : PointTask(enter, command);
        AtomicFile.WriteText(Path.Combine(directory, "task.sh"), task);
        AtomicFile.WriteText(Path.Combine(directory, "merge.sh"), Merge(enter, command));
        AtomicFile.WriteText(Path.Combine(directory, "submit.sh"), Submit(job.Tasks.Count, options));
        return Path.Combine(directory, "submit.sh");
    }

    /// <summary>The text of each submission's log of jobs.</summary>
    public static IEnumerable<string> JobLogs(string folder) =>
        Submissions(folder).Select(one => Path.Combine(one, JobLog)).Where(File.Exists).Select(File.ReadAllText);

    /// <summary>The id of every job that was ever submitted from an output folder to the local cluster.</summary>
    public static string[] SubmittedJobs(string folder) => [.. JobLogs(folder).SelectMany(SlurmCommands.JobIds)];

    public static string Quote(string word) => $"'{word.Replace("'", @"'\''")}'";

    private static string[] Submissions(string folder) =>
        Directory.Exists(Path.Combine(folder, Subfolder)) ? Directory.GetDirectories(Path.Combine(folder, Subfolder)) : [];

    private static string PointTask(string enter, string command) => $$"""
        #!/bin/bash
        #SBATCH --job-name=macrotheory
        #SBATCH --ntasks=1 --cpus-per-task=1
        #SBATCH --open-mode=append
        # The theory at one point. The argument is the number of the array's first task.
        {{enter}}
        exec {{command}} $(($1 + SLURM_ARRAY_TASK_ID)) --threads "${SLURM_CPUS_PER_TASK:-1}"

        """;

    private static string RealizationTask(string enter, string command, int noticeSeconds) => $$"""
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
        # Writes scan.csv and the figures, or says which tasks are missing.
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
        unset SBATCH_ARRAY_INX "${!SQUEUE_@}"    # the latter would hide jobs from squeue

        # Each cluster has its own queue, and its own numbering of jobs.
        earlier=$(cat ../*/{{JobLog}} 2>/dev/null | sed '/;/!s/$/;/')
        while read -r suffix; do
            name=${suffix#;}
            queued=$(squeue {{string.Join(' ', SlurmCommands.QueueOptions)}} ${name:+"--clusters=$name"} |
                while read -r id; do echo "$id$suffix"; done | grep -Fx "$earlier" | cut -d';' -f1 | sort -u | xargs)
            if [[ -n $queued ]]; then
                echo "This scan is still in the queue. Wait for it, or withdraw it with:" \
                    "scancel ${name:+--clusters=$name }$queued" >&2
                exit 2
            fi
        done < <(grep -o ';.*' <<<"$earlier" | sort -u)

        cluster=
        accepted=
        fail() {
            echo "$1${accepted:+ To withdraw what was accepted: scancel ${cluster:+--clusters=$cluster }${accepted# } }" >&2
            exit 3
        }

        # Sets id. A site may print a banner, perhaps in colour, around sbatch's answer.
        submit() {
            answer=$(sbatch --parsable "$@") || fail "$answer"
            job=$(sed $'s/\e\\[[0-9;]*m//g' <<<"$answer" |
                sed -nE 's/^Submitted batch job //; s/ on cluster /;/; s/^([0-9]+(;[^[:space:]]+)?)[[:space:]]*$/\1/p' |
                tail -n 1)
            [[ -n $job ]] || fail "There is no job id in sbatch's answer: $answer"
            echo "$job" >>{{JobLog}}
            id=${job%%;*}
            accepted+=" $id"
            echo "$id"

            # Of several clusters, sbatch chooses anew for each job. The merge can only wait for tasks on its own.
            if [[ $job == *\;* && -z $cluster ]]; then
                cluster=${job#*;}
                options+=("--clusters=$cluster")
            fi
        }

        arrays=
        for ((first = 0; first < tasks; first += largest_array)); do
            size=$((tasks - first < largest_array ? tasks - first : largest_array))
            submit --output="$logs/task-%A_%a.log" "${options[@]}" --array=0-$((size - 1)){{options.Throttle()}} task.sh $first
            arrays+=:$id
        done

        # With afterok, one failed task would leave the merge in the queue for ever.
        submit --output="$logs/merge-%j.log" "${options[@]}" ${arrays:+--dependency=afterany$arrays} merge.sh

        """;
}
