(comment) @comment
[(unset_statement) (global_declaration) (anonymous_function_use_clause)] @ignored
(namespace_definition name: (_) @ignored)

; Modules
(namespace_use_clause . (_) @import.module alias: (_)? @import.name) @import
(namespace_use_declaration (namespace_name) @import.module (namespace_use_group (_) @import.items)) @import
(require_expression "require" @call.name (_) @call.items) @call
(require_once_expression "require_once" @call.name (_) @call.items) @call
(include_expression "include" @call.name (_) @call.items) @call
(include_once_expression "include_once" @call.name (_) @call.items) @call

; Values
((variable_name (name) @same.value) @same (#eq? @same.value "this"))
[(string) (encapsed_string)] @text
(encapsed_string
  [
    "{"
    "}"
    (variable_name)
    (dynamic_variable_name)
    (member_access_expression)
    (member_call_expression)
    (subscript_expression)
  ] @text.items) @text
(encapsed_string ["{" "}"] @ignored)
(encapsed_string (subscript_expression (name) @text))
(heredoc_body (variable_name) @name)
(parenthesized_expression (_) @same.value) @same
(error_suppression_expression (_) @same.value) @same
(by_ref (_) @same.value) @same
(named_type (_) @same.value) @same
(optional_type (_) @same.value) @same
(qualified_name (namespace_name) @member.target (name) @member.name) @member
(qualified_name (namespace_name) @name)
(qualified_name . (name) @same.value) @same
((class_constant_access_expression . (_) @same.value (name) @_class .) @same (#eq? @_class "class"))
(class_constant_access_expression . (_) @member.target (name) @member.name .) @member
(scoped_property_access_expression scope: (_) @member.target name: (variable_name (name) @member.name)) @member
(member_access_expression object: (_) @member.target name: (name) @member.name) @member
(nullsafe_member_access_expression object: (_) @member.target "?->" @member.operator name: (name) @member.name) @member
(subscript_expression . (_) @index.target) @index
(subscript_expression "[" . (_) @index.key) @index
(array_creation_expression (array_element_initializer "=>") @record.items) @record
(array_creation_expression) @list
(array_creation_expression (array_element_initializer) @list.items) @list
(array_element_initializer . (_) @entry.key "=>" (_) @entry.value .) @entry
(list_literal "=>") @sequence
(list_literal (_) @list.items) @list
(argument name: (_) @entry.name (_) @entry.value .) @entry
(variadic_unpacking (_) @spread.value) @spread
(binary_expression left: (_) @binary.left operator: _ @binary.operator right: (_) @binary.right) @binary
(conditional_expression condition: (_) @binary.left !body alternative: (_) @binary.right) @binary
(unary_op_expression "!" argument: (_) @not.value) @not

; Calls
((exit_statement (_) @_code) @throw (#not-eq? @_code "0"))
(exit_statement) @return
((function_call_expression function: (name) @_callee arguments: (_) @_code) @throw
  (#any-of? @_callee "die" "exit")
  (#not-any-of? @_code "(0)" "()"))
((function_call_expression function: (name) @_callee) @return (#any-of? @_callee "die" "exit" "abort"))
((expression_statement (name) @return) (#eq? @return "die"))
((function_call_expression
  function: (name) @_callee
  arguments: (arguments . (argument (string (string_content) @declare.name)) . (argument) @declare.value)) @declare
  (#eq? @_callee "define"))
(function_call_expression function: (_) @call.target) @call
(function_call_expression arguments: (arguments (argument) @call.items)) @call
(member_call_expression object: (_) @call.target name: (_) @call.name) @call
(member_call_expression arguments: (arguments (argument) @call.items)) @call
(nullsafe_member_call_expression object: (_) @call.target "?->" @call.operator name: (_) @call.name) @call
(nullsafe_member_call_expression arguments: (arguments (argument) @call.items)) @call
(scoped_call_expression scope: (_) @call.target name: (_) @call.name) @call
(scoped_call_expression arguments: (arguments (argument) @call.items)) @call
(object_creation_expression . (_) @call.target) @call
(object_creation_expression (arguments (argument) @call.items)) @call
; A cast and `echo` are followed as functions of the standard library.
(cast_expression type: (_) @call.name value: (_) @call.items) @call
(echo_statement "echo" @call.name (_) @call.items) @call
(print_intrinsic "print" @call.name (_) @call.items) @call
(sequence_expression (_) @list.items) @list
; What `<?=` shows may be absent, so it counts as only tested.
((php_tag) @_tag . (expression_statement (_) @not.value) @not (#eq? @_tag "<?="))
((text_interpolation (php_tag) @_tag) . (expression_statement (_) @not.value) @not (#eq? @_tag "<?="))
(attribute . (_) @annotation.target) @annotation
(attribute parameters: (arguments (argument) @annotation.items)) @annotation

; Declarations
(assignment_expression left: [(variable_name) (list_literal)] @declare.name right: (_) @declare.value) @declare
(assignment_expression left: (_) @assign.left right: (_) @assign.right) @assign
(augmented_assignment_expression left: (_) @assign.left operator: _ @assign.operator right: (_) @assign.right) @assign
(update_expression (variable_name) @assign.left ["++" "--"] @assign.operator) @assign
(static_variable_declaration name: (_) @declare.name value: (_)? @declare.value) @declare
(const_element . (name) @declare.name (_) @declare.value .) @declare
(enum_case name: (_) @declare.name value: (_)? @declare.value) @declare
(property_declaration
  type: [(named_type) (optional_type (named_type))] @declare.type .
  (property_element name: (variable_name (name) @declare.name) !default_value) .) @declare
(property_element name: (variable_name (name) @declare.name) default_value: (_)? @declare.value) @declare
(function_definition name: (_) @function.name body: (_) @function.body) @function
(method_declaration name: (_) @function.name body: (_)? @function.body) @function
(anonymous_function body: (_) @function.body) @function
(arrow_function body: (_) @function.body) @function
(function_definition body: (_) @block)
(method_declaration body: (_) @block)
(anonymous_function body: (_) @block)
(function_definition parameters: (formal_parameters (_) @function.items)) @function
(method_declaration parameters: (formal_parameters (_) @function.items)) @function
(anonymous_function parameters: (formal_parameters (_) @function.items)) @function
(arrow_function parameters: (formal_parameters (_) @function.items)) @function
(simple_parameter name: (_) @parameter.name default_value: (_)? @parameter.value) @parameter
(simple_parameter type: [(named_type) (optional_type (named_type))] @parameter.type) @parameter
(property_promotion_parameter
  visibility: (_) @parameter.operator name: (_) @parameter.name default_value: (_)? @parameter.value) @parameter
(property_promotion_parameter type: [(named_type) (optional_type (named_type))] @parameter.type) @parameter
(variadic_parameter name: (_) @spread.value) @spread
(class_declaration name: (_) @class.name (base_clause (_) @class.bases)?) @class
(class_declaration body: (declaration_list (use_declaration [(name) (qualified_name)] @class.bases))) @class
(trait_declaration name: (_) @class.name) @class
(interface_declaration name: (_) @class.name) @class
(enum_declaration name: (_) @class.name) @class
(anonymous_class) @class

; Control
; A guard against declaring a name twice is no condition.
((if_statement condition: (_) @_guard body: (_) @same.value !alternative) @same
  (#match? @_guard "^\\(\\s*!\\s*\\\\?(function_exists|class_exists|defined)\\([^()]*\\)\\s*\\)$"))
(if_statement condition: (_) @if.condition body: (_) @if.consequence) @if
(if_statement alternative: (else_if_clause) @if.items) @if
(if_statement alternative: (else_clause body: (_) @if.alternative)) @if
(else_if_clause condition: (_) @if.condition body: (_) @if.consequence) @if
(conditional_expression condition: (_) @if.condition body: (_) @if.consequence alternative: (_) @if.alternative) @if
(switch_statement condition: (_) @match.value body: (switch_block [(case_statement) (default_statement)] @match.items)) @match
(case_statement value: (_) @case.key) @case
(default_statement) @case
(match_expression condition: (_) @match.value body: (match_block (_) @match.items)) @match
(match_conditional_expression
  conditional_expressions: (match_condition_list . (_) @case.key) return_expression: (_) @case.body) @case
(match_conditional_expression conditional_expressions: (match_condition_list "," . (_) @case.items)) @case
(match_default_expression return_expression: (_) @case.body) @case
(foreach_statement . (_) @loop.value body: (_) @loop.body) @loop
(foreach_statement "as" . (pair . (_) @loop.key (_) @loop.name .)) @loop
(foreach_statement "as" . [(variable_name) (by_ref) (list_literal)] @loop.name) @loop
[(for_statement) (while_statement) (do_statement)] @loop
(try_statement body: (_) @try.body) @try
(try_statement (catch_clause body: (_) @try.items)) @try
(return_statement (_)? @return.value) @return
(throw_expression) @throw
[(break_statement) (continue_statement)] @break
