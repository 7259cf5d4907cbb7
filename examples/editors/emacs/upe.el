;;; upe.el --- Complete DOT and GraphML drawings with upe-convert  -*- lexical-binding: t -*-

;;; Commentary:

;; Put this file on your `load-path' and add (require 'upe) to your init file.
;; M-x upe-extend draws what is missing, in the buffer; with C-u it asks for flags.
;; Messages appear in a compilation buffer, where `next-error' follows them.

;;; Code:

(require 'compile)

(defun upe-extend (&optional flags)
  "Complete the drawing in this buffer, passing the list FLAGS to upe-convert.
On failure the buffer stays as it is.  Return non-nil on success."
  (interactive (when current-prefix-arg
                 (list (split-string-and-unquote (read-string "Flags: ")))))
  (let ((result (generate-new-buffer " *upe result*"))
        (messages (make-temp-file "upe"))
        (coding-system-for-write buffer-file-coding-system)
        (coding-system-for-read buffer-file-coding-system))
    (unwind-protect
        (let ((done (eq 0 (apply #'call-process-region nil nil "upe-convert"
                                 nil (list result messages) nil flags))))
          (when done
            (save-restriction
              (widen)
              (replace-buffer-contents result 1)))
          (upe--show messages (or buffer-file-name (buffer-name)))
          done)
      (kill-buffer result)
      (delete-file messages))))

(defun upe--show (messages name)
  "Show the file MESSAGES, if it has any, as concerning the file NAME."
  (with-current-buffer (get-buffer-create "*upe*")
    (let ((inhibit-read-only t)
          (coding-system-for-read 'utf-8))
      (erase-buffer)
      (insert-file-contents messages)
      (while (re-search-forward "^<stdin>" nil t)
        (replace-match name t t))
      (goto-char (point-min))
      (unless (eobp)
        (insert "upe-convert\n\n"))) ; `next-error' passes over the first line
    (compilation-mode)
    (goto-char (point-min))
    (unless (eobp)
      (setq next-error-last-buffer (current-buffer))
      (display-buffer (current-buffer)))))

(provide 'upe)
;;; upe.el ends here
