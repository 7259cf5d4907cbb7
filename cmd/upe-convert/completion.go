package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"
)

// completions writes each shell's script from the flags themselves, so that none can fall behind.
var completions = map[string]func() string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}

// A completable is a flag as a shell sees it.
type completable struct {
	long, short, usage string
	value              string // FILE, DIR, another placeholder, or none for a switch
	words              string
	repeats            bool
}

func completables() (all []completable) {
	new(config).flagSet().VisitAll(func(f *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(f)
		if f.NoOptDefVal != "" {
			value = ""
		}
		words := choicesOf(f)
		if f.Name == "to" {
			words = commonFormats
		}
		all = append(all, completable{f.Name, f.Shorthand, usage, value, strings.Join(words, " "), f.Value.Type() == repeatable})
	})
	return all
}

func (f completable) spellings() []string {
	if f.short == "" {
		return []string{"--" + f.long}
	}
	return []string{"-" + f.short, "--" + f.long}
}

const bashScript = `_upe_convert() {
	local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]}
	[[ $word == = ]] && word=
	[[ $flag == = ]] && flag=${COMP_WORDS[COMP_CWORD-2]}
	COMPREPLY=()
	case $flag in
%s	*) [[ $word == -* ]] && COMPREPLY=($(compgen -W '%s' -- "$word")) ;;
	esac
	return 0
}
complete -o default -F _upe_convert upe-convert
`

func bashCompletion() string {
	var cases strings.Builder
	var names []string
	for _, f := range completables() {
		names = append(names, "--"+f.long)
		if f.words != "" {
			fmt.Fprintf(&cases, "\t%s) COMPREPLY=($(compgen -W '%s' -- \"$word\")) ;;\n", strings.Join(f.spellings(), "|"), f.words)
		}
	}
	return fmt.Sprintf(bashScript, cases.String(), strings.Join(names, " "))
}

const zshScript = `#compdef upe-convert
_upe-convert() {
	_arguments -s -S \
%s		'*:input:_files'
}
if [[ $funcstack[1] == _upe-convert ]]; then _upe-convert "$@"; else compdef _upe-convert upe-convert; fi
`

func zshCompletion() string {
	var specs strings.Builder
	for _, f := range completables() {
		action := map[string]string{"FILE": "_files", "DIR": "_files -/"}[f.value]
		if f.words != "" {
			action = "(" + f.words + ")"
		}
		for _, name := range f.spellings() {
			value := ""
			if f.value != "" {
				value = ":" + f.value + ":" + action
				name += map[bool]string{true: "=", false: "+"}[strings.HasPrefix(name, "--")]
			}
			if f.repeats {
				name = "*" + name
			}
			fmt.Fprintf(&specs, "\t\t'%s[%s]%s' \\\n", name, strings.ReplaceAll(f.usage, ":", `\:`), value)
		}
	}
	return fmt.Sprintf(zshScript, specs.String())
}

func fishCompletion() string {
	var b strings.Builder
	for _, f := range completables() {
		fmt.Fprintf(&b, "complete -c %s -l %s", program, f.long)
		if f.short != "" {
			b.WriteString(" -s " + f.short)
		}
		switch {
		case f.value == "FILE":
			b.WriteString(" -r")
		case f.value == "DIR":
			b.WriteString(" -x -a '(__fish_complete_directories)'")
		case f.value != "":
			fmt.Fprintf(&b, " -x -a '%s'", f.words)
		}
		fmt.Fprintf(&b, " -d '%s'\n", f.usage)
	}
	return b.String()
}
