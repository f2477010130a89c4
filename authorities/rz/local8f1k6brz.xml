<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">local8f1k6brz</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| azannaabn          |n aaa     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="e">rda</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="046" ind1=" " ind2=" ">
    <subfield code="f">1809-01-19</subfield>
    <subfield code="g">1849-10-07</subfield>
    <subfield code="2">edtf</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Poe, Edgar Allan,</subfield>
    <subfield code="d">1809-1849</subfield>
  </datafield>
  <datafield tag="370" ind1=" " ind2=" ">
    <subfield code="a">Boston (Mass.)</subfield>
    <subfield code="b">Baltimore (Md.)</subfield>
    <subfield code="c">United States</subfield>
    <subfield code="2">naf</subfield>
  </datafield>
  <datafield tag="374" ind1=" " ind2=" ">
    <subfield code="a">Poets</subfield>
    <subfield code="a">Authors</subfield>
    <subfield code="a">Critics</subfield>
    <subfield code="2">lcsh</subfield>
  </datafield>
  <datafield tag="377" ind1=" " ind2=" ">
    <subfield code="a">eng</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 21 (summer 1983):</subfield>
    <subfield code="b">LCRI 1.6 (example)</subfield>
  </datafield>
</record>
