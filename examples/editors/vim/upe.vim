" upe-convert for Vim and Neovim. Copy this file into ~/.vim/plugin/.
"
"   :UpeExtend [flags]   draws what is missing, in the buffer; u undoes it
"   :UpeCheck [flags]    says whether that is possible
"
" Both put their messages in the quickfix list; neither needs a saved file.

function! s:Run(flags, replace) abort
  let l:result = tempname()
  " The file's own bytes, so that its encoding and line ends are as it declares.
  let l:input = tempname()
  execute 'silent noautocmd keepalt write' fnameescape(l:input)
  let l:output = system(printf('upe-convert %s -o %s < %s', a:flags, shellescape(l:result), shellescape(l:input)))
  let l:failed = v:shell_error

  let l:items = getqflist({'lines': split(l:output, "\n"), 'efm': '<stdin>:%l:%c: %m,<stdin>: %m,%m'}).items
  call setqflist(map(l:items, {_, item -> extend(item, {'bufnr': bufnr('%'), 'valid': 1})}))

  if a:replace && !l:failed && readfile(l:result, 'b') !=# readfile(l:input, 'b')
    let l:view = winsaveview()
    let l:last = line('$')
    execute 'silent noautocmd keepalt $read ++enc=' . (empty(&fileencoding) ? &encoding : &fileencoding) '++ff=' . &fileformat fnameescape(l:result)
    execute 'silent 1,' . l:last . 'delete _'
    call winrestview(l:view)
  endif
  call delete(l:input)
  call delete(l:result)
  cwindow
endfunction

command! -nargs=* UpeExtend call s:Run(<q-args>, 1)
command! -nargs=* UpeCheck call s:Run(<q-args>, 0)
