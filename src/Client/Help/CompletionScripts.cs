namespace DeskCtl.Client.Help;

/// <summary>Completion scripts with the catalog written into them, so that pressing Tab runs no program.</summary>
internal static class CompletionScripts
{
    public static string For(Shell shell) =>
        shell switch
        {
            Shell.Bash => Bash(),
            Shell.Zsh => Zsh(),
            _ => Fish(),
        };

    private static string Bash() =>
        $$"""
            _deskctl() {
                local i said= words
                for ((i = 1; i < COMP_CWORD; i++)); do
                    case ${COMP_WORDS[i]} in
                        --session | --socket | --output) ((i++)) ;;
                        -*) ;;
                        *) said="$said${COMP_WORDS[i]} " ;;
                    esac
                done
                case $said in
            {{string.Concat(
                Contexts().Select(context => $"        '{context.Said}'*) words='{string.Join(' ', context.Next)}' ;;\n")
            )}}    esac
                COMPREPLY=($(compgen -W "$words" -- "${COMP_WORDS[COMP_CWORD]}"))
            }
            complete -o default -F _deskctl deskctl
            """;

    /// <summary>It works both when sourced and as a file in <c>fpath</c>.</summary>
    private static string Zsh() =>
        $$"""
            #compdef deskctl
            _deskctl() {
                local i said= next
                for ((i = 2; i < CURRENT; i++)); do
                    case $words[i] in
                        --session | --socket | --output) ((i++)) ;;
                        -*) ;;
                        *) said="$said$words[i] " ;;
                    esac
                done
                case $said in
            {{string.Concat(
                Contexts().Select(context => $"        '{context.Said}'*) next='{string.Join(' ', context.Next)}' ;;\n")
            )}}    esac
                compadd -- ${=next} || _files
            }
            if [[ $funcstack[1] == _deskctl ]]; then _deskctl "$@"; else compdef _deskctl deskctl; fi
            """;

    private static string Fish() =>
        $$"""
            function __deskctl_words
                set -l said ''
                set -l skip 1
                for word in (commandline -opc)
                    if test $skip = 1
                        set skip 0
                    else if contains -- $word --session --socket --output
                        set skip 1
                    else if not string match -q -- '-*' $word
                        set said "$said$word "
                    end
                end
                switch $said
            {{string.Concat(
                Contexts().Select(context =>
                    $"        case '{context.Said}*'\n            printf '%s\\n' {string.Join(' ', context.Next)}\n"
                )
            )}}    end
            end
            complete -c deskctl -a '(__deskctl_words)'
            """;

    /// <summary>What may follow each run of command words, the longest runs first.</summary>
    private static IEnumerable<(string Said, IEnumerable<string> Next)> Contexts()
    {
        string[] globals = [.. HelpText.GlobalOptions.Select(option => option.Term.Split(' ')[0])];
        string[] firstWords = [.. Catalog.All.Select(command => command.Name.Split(' ')[0]).Distinct()];
        foreach (string name in Catalog.All.Select(command => command.Name).Where(name => name.Contains(' ')).Concat(firstWords))
        {
            var own = Catalog
                .All.Where(command => command.Name == name)
                .SelectMany(command => command.Parameters)
                .SelectMany(parameter =>
                    parameter.Declaration is OptionAttribute ? [parameter.CliNegation ?? parameter.CliName] : parameter.Choices
                );
            yield return (name + " ", [.. HelpText.Family(name).Select(command => command.Name[(name.Length + 1)..]), .. own, .. globals]);
        }

        yield return ("", [.. firstWords, .. globals]);
    }
}
